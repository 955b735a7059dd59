"""The `milkrun` command. Its commands and flags are public; its modules are private."""

from ._main import main

__all__ = ["main"]
