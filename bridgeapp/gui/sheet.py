"""What a view hands over to be printed or saved as a picture."""

from collections.abc import Callable
from dataclasses import dataclass

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter


@dataclass(frozen=True)
class Sheet:
    """`draw` fills the rectangle, in points, with dark lines for white paper. It keeps its own copy of the data."""

    title: str
    case: str
    units: str
    draw: Callable[[QPainter, QRectF], None]


@dataclass(frozen=True)
class Printable:
    """One entry of the print dialog. One that `shows_results` is offered only while they are current."""

    name: str
    sheets: Callable[[], list[Sheet]]
    shows_results: bool = True
