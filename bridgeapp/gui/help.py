"""The list of shortcuts, read from the menus themselves, and the version."""

from collections.abc import Iterator

from PySide6.QtCore import Qt, qVersion
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QMainWindow, QMenu, QVBoxLayout

from bridgeapp import __version__
from bridgeapp.gui.widgets import Table, plain

_IN_PANELS = (
    ("Plan", "Point, line or area load", "P, L, A"),
    ("Plan", "Set a vehicle down; turn it round", "V; R"),
    ("Plan", "Cut, opening, edge point", "C, O, E"),
    ("Plan", "Move, type over or delete a part", "Arrows, Enter, Del"),
    ("Plan", "Fit, zoom, snapping", "F, + and −, S"),
    ("Plan", "Cancel", "Esc"),
    ("Load cases", "Rename; set the factor", "F2; Shift+F2"),
    ("Load cases", "Copy, group, delete", "Ctrl+D, Ctrl+G, Del"),
    ("Project file", "Apply the text", "Ctrl+Enter"),
    ("Tables", "Copy the chosen rows", "Ctrl+C"),
    ("Model", "Paste from a spreadsheet", "Ctrl+V"),
)


class Help(QDialog):
    def __init__(self, window: QMainWindow) -> None:
        super().__init__(window)
        self.setWindowTitle("Shortcuts and version")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.version, self.table = plain(f"bridgeapp {__version__}, on Qt {qVersion()}", "heading"), Table()
        self.table.fill(("Where", "Command", "Keys"), [*_shortcuts(window), *_IN_PANELS], range(0))
        self.table.horizontalHeader().setStretchLastSection(True)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        buttons.rejected.connect(self.reject)
        layout = QVBoxLayout(self)
        for part in (self.version, self.table, buttons):
            layout.addWidget(part)
        self.resize(540, 640)


def _shortcuts(window: QMainWindow) -> Iterator[tuple[str, str, str]]:
    for menu in window.menuBar().findChildren(QMenu, options=Qt.FindChildOption.FindDirectChildrenOnly):
        for action in menu.actions():
            if keys := [each.toString(QKeySequence.SequenceFormat.NativeText) for each in action.shortcuts()]:
                yield f"{menu.title().replace('&', '')} menu", action.iconText().rstrip("…"), " or ".join(keys)
