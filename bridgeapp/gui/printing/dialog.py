"""The print dialog: what to print, a preview of each page, and where it goes."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QSignalBlocker, Qt, QTimer
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import (
    QDialog,
    QGridLayout,
    QHBoxLayout,
    QListWidget,
    QListWidgetItem,
    QPushButton,
    QSpinBox,
    QWidget,
)

from bridgeapp.document.workspace import Workspace
from bridgeapp.gui import dialogs
from bridgeapp.gui.printing import output
from bridgeapp.gui.printing.destinations import Destinations, waiting
from bridgeapp.gui.printing.order import Order
from bridgeapp.gui.printing.page import Page
from bridgeapp.gui.printing.preview import Preview
from bridgeapp.gui.widgets import combo, plain, row, tip
from solver.errors import ProjectError

_State = Qt.CheckState


class PrintDialog(QDialog):
    def __init__(self, parent: QWidget, workspace: Workspace, order: Order, to: Destinations) -> None:
        super().__init__(parent)
        self.setWindowTitle("Print")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._order = order
        self.pages: list[Page] = []
        self.choices, self.preview, self.number, self.note = QListWidget(), Preview(), QSpinBox(), plain(style="note")
        self.choices.setWordWrap(True)
        self.choices.setSpacing(2)
        self.choices.setFixedWidth(290)
        self.number.setPrefix("Page ")
        self.number.setToolTip("The page in the preview (Page Up, Page Down)")
        self.paper = combo({name: name for name in output.PAPERS})
        self.orientation = combo({name: name for name in output.ORIENTATIONS}, 9)
        self.paper.setCurrentText(order.paper)
        self.orientation.setCurrentText(order.orientation)

        self.printer = self._button("P&rinter…", "Choose a printer", partial(to.printer, self))
        self.pdf = self._button("&PDF…", "All pages in one file, as vectors", partial(to.file, self, ".pdf"))
        self.svg = self._button("&SVG…", "One file a page, as vectors", partial(to.file, self, ".svg"))
        self.png = self._button("P&NG…", "One file a page, at 300 dots an inch", partial(to.file, self, ".png"))
        self.copy = self._button("&Copy page", "Put the page in the preview on the clipboard", self._copy)
        self._outputs = (self.printer, self.pdf, self.svg, self.png, self.copy)
        self.pdf.setDefault(True)
        self._arrange(self._button("Close", "", lambda: True))

        self._later = QTimer(self, singleShot=True)  # the views take new results first
        self._later.timeout.connect(self._offer)
        workspace.document.results_changed.connect(self._later.start)
        for worker in workspace.workers:
            worker.busy_changed.connect(self._later.start)
        self.choices.itemChanged.connect(self._ticked)
        self.number.valueChanged.connect(self._show)
        for box in (self.paper, self.orientation):
            box.currentIndexChanged.connect(self._turn)
        QShortcut(QKeySequence("PgDown"), self).activated.connect(self.number.stepUp)
        QShortcut(QKeySequence("PgUp"), self).activated.connect(self.number.stepDown)
        self.resize(min(1120, parent.width() - 40), min(680, parent.height() - 40))
        self.choices.setFocus()
        self._offer()

    def _button(self, text: str, hint: str, command: Callable[[], bool]) -> QPushButton:
        """The dialog closes once a command returns True."""

        def attempt() -> None:
            try:
                if command():
                    self.accept()
            except ProjectError as error:
                dialogs.complain(self, str(error))

        button = QPushButton(text, self)
        button.setToolTip(hint)
        button.setAutoDefault(False)
        button.clicked.connect(attempt)
        return button

    def _arrange(self, close: QPushButton) -> None:
        grid, buttons = QGridLayout(self), QHBoxLayout()
        buttons.addWidget(self.number)
        buttons.addWidget(self.note, 1)
        for button in (*self._outputs, close):
            buttons.addWidget(button)
        grid.addWidget(plain("What to print", "heading"), 0, 0)
        grid.addWidget(self.choices, 1, 0)
        grid.addWidget(row("Paper", self.paper, self.orientation), 2, 0)
        grid.addWidget(self.preview, 0, 1, 2, 1)
        grid.addLayout(buttons, 2, 1)
        grid.setColumnStretch(1, 1)

    def _offer(self) -> None:
        order, line = self._order, max(self.choices.currentRow(), 0)
        order.forget()
        chosen = {each.name for each in order.chosen()}
        with QSignalBlocker(self.choices):
            self.choices.clear()
            for each in order.offered():
                item, obstacle = QListWidgetItem(each.name, self.choices), order.obstacle(each)
                item.setCheckState(_State.Checked if each.name in chosen else _State.Unchecked)
                if obstacle:
                    item.setToolTip(tip(f"Not now: {obstacle}."))
                    if each.name not in chosen:  # one that is ticked can still be unticked
                        item.setFlags(Qt.ItemFlag.NoItemFlags)
            self.choices.setCurrentRow(line)
        self._collate()

    def _ticked(self) -> None:
        items = (self.choices.item(n) for n in range(self.choices.count()))
        self._order.names = {item.text() for item in items if item.checkState() == _State.Checked}
        self._collate()

    def _collate(self) -> None:
        self.pages, self._problem = [], ""
        try:
            with waiting():
                self.pages = self._order.pages()
        except ProjectError as error:
            self._problem = str(error)
        finally:
            for part in (*self._outputs, self.number):
                part.setEnabled(bool(self.pages))
            self.number.setRange(1, max(len(self.pages), 1))
            self.number.setSuffix(f" of {len(self.pages)}" if self.pages else "")
            self._show()

    def _turn(self) -> None:
        self._order.set_paper(self.paper.currentText(), self.orientation.currentText())
        self._show()

    def _show(self) -> None:
        self.note.clear()
        page = self.pages[self.number.value() - 1] if self.pages else None
        self.preview.display(page, self._order.layout, self._problem)

    def _copy(self) -> bool:
        output.copy(self._order.pages()[self.number.value() - 1], self._order.layout)
        self.note.setText("Copied")
        return False
