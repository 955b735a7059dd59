"""What can be refused before any work is spent. It needs no Prefect."""

from pathlib import Path

from ..extracts._settings import Overrides, Settings
from ._output import prepare_output
from ._stages import read_settings
from ._store import Store


def preflight(study: Path, out: Path, overrides: Overrides) -> Settings:
    """The study's settings, or `InputError` if they, the folder or its warehouse are unfit."""
    settings = read_settings(study, overrides)
    prepare_output(out, study)
    Store(out).check()
    return settings
