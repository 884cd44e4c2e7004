"""A one-line progress bar that leaves no trace."""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TextIO

from solver.progress import Progress, silent

_CELLS = 24


@contextmanager
def progress_bar(stream: TextIO) -> Iterator[Progress]:
    """Silent unless the stream is a terminal."""
    if not stream.isatty():
        yield silent
        return
    shown = ""

    def draw(line: str) -> None:
        nonlocal shown
        if line != shown:
            stream.write(f"\r{line.ljust(len(shown))}\r")
            stream.flush()
            shown = line

    def show(step: str, share: float) -> None:
        line = f"[{'#' * round(_CELLS * share):<{_CELLS}}] {share:4.0%} {step}"
        draw(line[: shutil.get_terminal_size().columns - 1])

    try:
        yield show
    finally:
        draw("")
