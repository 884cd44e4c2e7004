"""The main window: where each panel and menu goes. A new panel is one file and one line here."""

from typing import TypeVar

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QCloseEvent
from PySide6.QtWidgets import QDockWidget, QMainWindow, QSplitter, QTabWidget, QWidget

from bridgeapp.document.worker import describe
from bridgeapp.document.workspace import Workspace
from bridgeapp.gui import dialogs
from bridgeapp.gui.dialogs import Button
from bridgeapp.gui.file_menu import FileMenu
from bridgeapp.gui.panels.actions import ActionTree
from bridgeapp.gui.panels.diagrams import Diagrams
from bridgeapp.gui.panels.messages import Messages
from bridgeapp.gui.panels.probes import Probes
from bridgeapp.gui.panels.reactions import Reactions
from bridgeapp.gui.panels.source import Source
from bridgeapp.gui.panels.status import Status
from bridgeapp.gui.panels.view3d import View3D
from bridgeapp.gui.sheet import Printable
from bridgeapp.gui.widgets import stack

_Panel = TypeVar("_Panel", bound=QWidget)
_Area = Qt.DockWidgetArea


class MainWindow(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        self.workspace = workspace = Workspace()
        self.document = workspace.document
        self.toolbar = self.addToolBar("Toolbar")
        self.toolbar.setMovable(False)
        self.toolbar.setIconSize(QSize(18, 18))
        self.toolbar.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.file_menu = FileMenu(self, self.toolbar, workspace)
        self.view_menu = self.menuBar().addMenu("&View")
        self.pages, self.tables = QTabWidget(), QTabWidget()
        self._docks: dict[QDockWidget, float] = {}

        self.printables: list[Printable] = []

        self.tree = self.add_dock(ActionTree(workspace), "Load cases", _Area.LeftDockWidgetArea, 0.15)
        self.diagrams = self.add_dock(Diagrams(workspace), "Diagrams", _Area.RightDockWidgetArea, 0.33)
        self.view = _tab(self.pages, View3D(workspace), "3D view")
        self.source = _tab(self.pages, Source(workspace), "Project file")
        self.reactions = _tab(self.tables, Reactions(workspace), "Reactions")
        self.probes = _tab(self.tables, Probes(workspace), "Probes")
        self.messages, self.status = Messages(workspace), Status(workspace)

        self._split, centre = QSplitter(Qt.Orientation.Vertical), QWidget()
        self._split.addWidget(self.pages)
        self._split.addWidget(self.tables)
        stack(centre, self.messages, self._split, stretch=1)
        self.setCentralWidget(centre)
        self.setStatusBar(self.status)
        self._error: Exception | None = None
        self.document.state_changed.connect(self._refresh)
        workspace.failed.connect(self.complain)
        self._refresh()

    def add_dock(self, panel: _Panel, title: str, area: Qt.DockWidgetArea, share: float) -> _Panel:
        dock = QDockWidget(title, self)
        dock.setObjectName(type(panel).__name__)
        dock.setWidget(panel)
        self.addDockWidget(area, dock)
        self.view_menu.addAction(dock.toggleViewAction())
        self._docks[dock] = share
        return panel

    def show_at(self, size: QSize) -> None:
        self.resize(size)
        self.show()
        widths = [round(share * size.width()) for share in self._docks.values()]
        self.resizeDocks(list(self._docks), widths, Qt.Orientation.Horizontal)
        self._split.setSizes([round(0.72 * size.height()), round(0.28 * size.height())])

    def complain(self, error: BaseException) -> None:
        dialogs.complain(self, describe(error))

    def _refresh(self) -> None:
        document = self.document
        names = (document.model and document.model.project.name, document.path and document.path.name)
        self.setWindowTitle(f"{' – '.join(name for name in names if name) or 'Untitled'}[*] – bridgeapp")
        self.setWindowModified(document.dirty)
        if document.error and document.error is not self._error and document.model is None:
            self.pages.setCurrentWidget(self.source)
        self._error = document.error

    def closeEvent(self, event: QCloseEvent) -> None:
        question, buttons = "A file is still being written. Quit without it?", Button.Yes | Button.No
        writing = self.workspace.writer.busy and dialogs.ask(self, question, buttons) != Button.Yes
        if writing or not self.file_menu.may_discard():
            event.ignore()
            return
        self.workspace.cancel()
        self.view.viewport.release()
        event.accept()


def _tab(tabs: QTabWidget, panel: _Panel, title: str) -> _Panel:
    tabs.addTab(panel, title)
    return panel
