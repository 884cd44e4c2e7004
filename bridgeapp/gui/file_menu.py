"""The File menu: open, save, examples, solve, report and export."""

import re
from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMainWindow, QToolBar

from bridgeapp.document.workspace import Workspace
from bridgeapp.files.export import export
from bridgeapp.files.project import examples
from bridgeapp.gui import dialogs, theme
from bridgeapp.gui.dialogs import Button
from bridgeapp.report import write_report
from solver.analysis import Results
from solver.errors import ProjectError
from solver.progress import Progress


def _export(results: Results, path: Path, progress: Progress) -> None:
    export(results, path)


class FileMenu(QObject):
    def __init__(self, window: QMainWindow, toolbar: QToolBar, workspace: Workspace) -> None:
        super().__init__(window)
        self._window, self._workspace, self._document = window, workspace, workspace.document
        menu = window.menuBar().addMenu("&File")

        def add(text: str, keys: str, command: Callable[[], object], icon: str = "") -> QAction:
            action = menu.addAction(text)
            action.setShortcut(keys)
            action.triggered.connect(lambda: self._attempt(command))
            if icon:
                action.setIcon(theme.icon(icon))
                toolbar.addAction(action)
            return action

        self.open = add("&Open…", "Ctrl+O", self._open, "open")
        self.examples = menu.addMenu("Open e&xample")
        for name in examples():
            self.examples.addAction(name).triggered.connect(partial(self._open_example, name))
        self.save = add("&Save", "Ctrl+S", self._save, "save")
        self.save_as = add("Save &as…", "Ctrl+Shift+S", self._save_as)
        toolbar.addAction(menu.addSeparator())
        self.solve = add("So&lve", "F5", self._document.apply, "solve")
        toolbar.addAction(menu.addSeparator())
        self.report = add("&Report…", "Ctrl+R", partial(self._write, "Report", write_report, {".pdf": "PDF"}), "report")
        kinds = {".csv": "Table of envelopes", ".vtu": "Slab envelopes for ParaView"}
        self.export = add("&Export…", "Ctrl+E", partial(self._write, "Export", _export, kinds), "export")
        menu.addSeparator()
        add("&Quit", "Ctrl+Q", window.close)
        self._document.state_changed.connect(self._refresh)
        workspace.writer.busy_changed.connect(self._refresh)
        self._refresh()

    def may_discard(self) -> bool:
        """Whether the open project may go: it is unchanged, or the user has saved it or given it up."""
        if not self._document.dirty:
            return True
        buttons = Button.Save | Button.Discard | Button.Cancel
        answer = dialogs.ask(self._window, "The project has changes that are not saved.", buttons)
        if answer == Button.Save:
            self._attempt(self._save)
        return answer == Button.Discard or not self._document.dirty

    def _refresh(self) -> None:
        for action in (self.report, self.export):
            action.setEnabled(self._workspace.can_write)

    def _attempt(self, command: Callable[[], object]) -> None:
        try:
            command()
        except ProjectError as error:
            self._workspace.failed.emit(error)

    def _suggestion(self) -> Path:
        """Without a suffix."""
        path, model = self._document.path, self._document.model
        if path:
            return path.with_suffix("")
        return Path.cwd() / (re.sub(r"[^\w\- ]", "_", model.project.name) if model else "bridge")

    def _open(self) -> None:
        if self.may_discard() and (path := dialogs.file_to_open(self._window, self._suggestion().parent)):
            self._document.open(path)

    def _open_example(self, name: str, _checked: bool = False) -> None:
        if self.may_discard():
            self._document.open_example(name)

    def _save(self) -> None:
        if self._document.path:
            self._store(self._document.path)
        else:
            self._save_as()

    def _save_as(self) -> None:
        if path := dialogs.file_to_write(self._window, "Save as", self._suggestion(), {".toml": "Projects"}):
            self._store(path)

    def _store(self, path: Path) -> None:
        self._document.save(path)
        if not self._document.applied:
            self._document.apply()

    def _write(self, title: str, writer: Callable[[Results, Path, Progress], None], kinds: dict[str, str]) -> None:
        if path := dialogs.file_to_write(self._window, title, self._suggestion(), kinds):
            self._workspace.write(writer, path)
