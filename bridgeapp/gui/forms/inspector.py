"""Everything in the project file, by topic."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QHBoxLayout, QListWidget, QScrollArea, QSplitter, QStackedWidget, QWidget

from bridgeapp.document.document import Document
from bridgeapp.document.workspace import Workspace
from bridgeapp.gui.forms.editing import Editing
from bridgeapp.gui.forms.form import Form
from bridgeapp.gui.forms.table import PartTable
from bridgeapp.gui.forms.topics import TOPICS, Topic, fields_of
from bridgeapp.gui.widgets import plain, stack


def scrolling(*parts: QWidget, stretch: int) -> QScrollArea:
    """The parts, one above the other, without a claim on the window's size."""
    area, inside = QScrollArea(), QWidget()
    stack(inside, *parts, stretch=stretch)
    area.setWidgetResizable(True)
    area.setWidget(inside)
    return area


class Page(QWidget):
    def __init__(self, document: Document, topic: Topic) -> None:
        super().__init__()
        self.editing, fields = Editing(self, document), fields_of(topic)
        self.form = Form(self.editing, [field for field in fields if field.kind != "table"])
        self.tables = [t for field in fields if field.kind == "table" for t in PartTable(self.editing, field).family()]
        split = QSplitter(Qt.Orientation.Vertical)
        split.setChildrenCollapsible(False)
        for table in self.tables:
            split.addWidget(table)
            split.setStretchFactor(split.count() - 1, 1)
        room = QWidget()  # takes the spare height also when no table is shown
        stack(room, split)
        area = scrolling(self.form, room, stretch=1)
        self.form.setVisible(bool(self.form.inputs))
        stack(self, plain(topic.note, "note", wrap=True), area, self.editing.message, stretch=1)

    def showEvent(self, event: QShowEvent) -> None:
        self.editing.refresh()


class Inspector(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._document = workspace.document
        self.topics, self._stack = QListWidget(), QStackedWidget()
        self._pages: dict[Topic, Page] = {}
        self.topics.addItems([topic.title for topic in TOPICS])
        self.topics.setFixedWidth(self.topics.sizeHintForColumn(0) + 26)
        self.topics.setFrameShape(QListWidget.Shape.NoFrame)
        self.topics.setSpacing(1)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(2)
        layout.addWidget(self.topics)
        layout.addWidget(self._stack, 1)
        self.topics.currentRowChanged.connect(self._turn)
        self.topics.setCurrentRow(0)

    def _turn(self, number: int) -> None:
        topic = TOPICS[number]
        if topic not in self._pages:
            self._pages[topic] = Page(self._document, topic)
            self._stack.addWidget(self._pages[topic])
        self._stack.setCurrentWidget(self._pages[topic])

    def show_topic(self, title: str) -> Page:
        self.topics.setCurrentRow([topic.title for topic in TOPICS].index(title))
        return self._pages[TOPICS[self.topics.currentRow()]]
