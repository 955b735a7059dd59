"""milkrun's public Python API. Every name that is not listed here is private."""

from ._errors import InputError
from ._files import read_network, read_plan, write_network, write_plan
from ._network import Network
from ._plan import Plan
from ._progress import Progress
from ._solve import solve
from ._verdict import Verdict
from ._verify import verify

__all__ = [
    "InputError",
    "Network",
    "Plan",
    "Progress",
    "Verdict",
    "read_network",
    "read_plan",
    "solve",
    "verify",
    "write_network",
    "write_plan",
]
