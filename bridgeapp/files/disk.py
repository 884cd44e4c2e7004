"""Text in and bytes out, with faults of the disk as clear errors."""

import codecs
import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from solver.errors import refuse


def read_text(path: Path) -> str:
    """UTF-8 or UTF-16 with or without a byte-order mark, else Windows-1252."""
    try:
        data = path.read_bytes()
    except OSError as error:
        raise refuse(
            str(path), f"it cannot be read ({error.strerror})", "Check the path and its permissions."
        ) from None
    encoding = "utf-16" if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) else "utf-8-sig"
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError:
        text = data.decode("cp1252", errors="replace")
    return text.replace("\r\n", "\n").replace("\r", "\n")


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """A scratch file to write, which takes the place of `path` only once it is whole."""
    target = path.resolve()
    scratch = target.with_name(f".{target.stem}.{os.getpid()}.part{target.suffix}")
    try:
        try:
            if target.is_dir():
                raise IsADirectoryError(0, "It is a folder")
            scratch.touch()
            yield scratch
            with scratch.open("r+b") as written:
                os.fsync(written.fileno())
            if target.exists():
                shutil.copymode(target, scratch)
            scratch.replace(target)
        finally:
            if scratch.exists():
                scratch.unlink()
    except OSError as error:
        remedy = "Choose a folder that exists, has room and may be written to."
        raise refuse(str(path), f"it cannot be written ({error.strerror})", remedy) from None
