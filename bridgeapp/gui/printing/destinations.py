"""Asks where an order goes, and sends it there. Its pages are fetched again after every question."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtWidgets import QApplication, QWidget

from bridgeapp.document.workspace import Workspace
from bridgeapp.gui import dialogs
from bridgeapp.gui.dialogs import Button
from bridgeapp.gui.printing import output
from bridgeapp.gui.printing.order import Order

_KINDS = {".pdf": "PDF", ".svg": "SVG drawing", ".png": "PNG picture"}


@contextmanager
def waiting() -> Iterator[None]:
    QApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
    try:
        yield
    finally:
        QApplication.restoreOverrideCursor()


class Destinations:
    """Each returns whether it was carried out."""

    def __init__(self, workspace: Workspace, order: Order, suggestion: Callable[[], Path]) -> None:
        self._workspace, self._order, self._suggestion = workspace, order, suggestion

    def file(self, parent: QWidget, suffix: str) -> bool:
        with waiting():
            count = len(self._order.pages())
        stem = self._suggestion()
        suggested = stem.with_name(f"{stem.name} sheets")  # the report takes the bare name
        path = dialogs.file_to_write(parent, f"Print to {_KINDS[suffix]}", suggested, {suffix: _KINDS[suffix]})
        if path is None:
            return False
        if taken := [each.name for each in output.targets(path, count) if each != path and each.exists()]:
            question = f"Each page gets a numbered file, and these exist: {', '.join(taken)}. Replace them?"
            if dialogs.ask(parent, question, Button.Yes | Button.No) != Button.Yes:
                return False
        with waiting():
            first, *rest = output.save(self._order.pages(), self._order.layout, path)
        self._workspace.written.emit(f"{first} to {rest[-1].name}" if rest else first)
        return True

    def printer(self, parent: QWidget) -> bool:
        pages, layout, printer = self._order.pages(), self._order.layout, QPrinter()
        printer.setPageSize(layout.pageSize())
        printer.setPageOrientation(layout.orientation())
        printer.setDocName(pages[0].stamp.project)
        dialog = QPrintDialog(printer, parent)
        dialog.setMinMax(1, len(pages))
        accepted = bool(dialog.exec())
        dialog.deleteLater()
        if accepted:
            with waiting():
                output.send(self._order.pages(), printer)
        return accepted
