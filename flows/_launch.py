"""From a command to its flow: refuse what can be refused at once, then find a server."""

import sys
from importlib import import_module
from pathlib import Path
from typing import Any

from pydantic import SecretStr

from ..extracts._settings import Overrides
from ._preflight import preflight
from ._server import any_server
from ._webhook import send_failure


def run_study(study: Path, out: Path, overrides: Overrides) -> None:
    has_begun = False
    try:
        preflight(study, out, overrides)
        with any_server() as server:
            from ._monthly import plan_freight

            import_module("..expectations._gate", __package__)  # slow, and so is the server
            server.wait_until_ready()
            has_begun = True
            plan_freight(str(study), str(out), overrides=as_parameter(overrides))
    except Exception as error:
        if not has_begun and (fault := send_failure(study, overrides, error)):
            print(fault, file=sys.stderr)
        raise


def as_parameter(overrides: Overrides) -> dict[str, Any]:
    """Prefect's server stores a flow's parameters, but a secret only as stars."""
    parameter = dict(overrides)
    if isinstance(section := parameter.get("webhook"), dict):
        del parameter["webhook"]
        parameter |= {f"webhook.{key}": value for key, value in section.items()}
    if url := parameter.get("webhook.url"):
        parameter["webhook.url"] = SecretStr(url)
    return parameter
