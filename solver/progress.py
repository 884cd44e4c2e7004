"""How long work reports its progress and is cancelled."""

from collections.abc import Callable
from typing import TypeAlias

#: Called with the step's name and the share of it that is done. It cancels the work by raising `Cancelled`.
Progress: TypeAlias = Callable[[str, float], None]


class Cancelled(Exception):
    """Raised by a progress callback to stop the analysis."""


def silent(step: str, share: float) -> None:
    """The callback of a caller that wants no progress."""
