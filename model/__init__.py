"""milkrun's public Python API. Every name that is not listed here is private."""

from ._errors import InputError
from ._files import read_network, read_plan, write_network, write_plan
from ._network import Network
from ._plan import Plan

__all__ = [
    "InputError",
    "Network",
    "Plan",
    "read_network",
    "read_plan",
    "write_network",
    "write_plan",
]
