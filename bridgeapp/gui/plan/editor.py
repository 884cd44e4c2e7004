"""The deck in plan."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from bridgeapp.document.workspace import Workspace
from bridgeapp.gui.plan.frame import Frame
from bridgeapp.gui.plan.structure import structure
from bridgeapp.gui.sheet import Printable


class PlanEditor(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._document = workspace.document
        self._document.project_changed.connect(self.update)

    def printables(self) -> list[Printable]:
        return []

    def paintEvent(self, event: QPaintEvent) -> None:
        if project := self._document.project:
            features = structure(project)
            frame = Frame().fitted(features[0].points, QRectF(self.rect()).adjusted(40, 40, -40, -40))
            with QPainter(self) as painter:
                for feature in features:
                    painter.drawPolyline(frame.trace(feature.points, feature.closed))
