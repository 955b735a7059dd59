"""What a flow says, both on the terminal and in Prefect's log."""

import logging
import os
import shutil
import sys
import textwrap
from contextlib import suppress

from prefect import get_run_logger
from prefect.exceptions import MissingContextError


def say(text: str, level: int = logging.INFO) -> None:
    with suppress(MissingContextError):
        get_run_logger().log(level, "%s", text.strip())
    try:
        print("\n".join(map(_for_terminal, text.split("\n"))), flush=True)
    except OSError:  # a closed pipe or a full log must not cost the run
        with suppress(OSError):
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def warn(text: str) -> None:
    say(f"  Warning: {text}", logging.WARNING)


def _for_terminal(line: str) -> str:
    """Control codes are blanked. Only a terminal gets wrapped lines, so a log can be searched."""
    line = "".join(character if character.isprintable() else " " for character in line)
    encoding = sys.stdout.encoding or "utf-8"
    line = line.encode(encoding, "replace").decode(encoding)
    if not sys.stdout.isatty():
        return line
    return textwrap.fill(
        line,
        max(shutil.get_terminal_size().columns - 1, 60),
        subsequent_indent="    ",
        break_on_hyphens=False,
        break_long_words=False,
    )
