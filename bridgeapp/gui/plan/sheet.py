"""The plan fitted to a rectangle, and as a sheet to print."""

from collections.abc import Sequence

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from bridgeapp.gui.plan.dimensions import dimensions
from bridgeapp.gui.plan.feature import Feature
from bridgeapp.gui.plan.frame import Frame, Point
from bridgeapp.gui.plan.paint import Inks, Pen
from bridgeapp.gui.plan.structure import overshoot, structure
from bridgeapp.gui.plan.underlay import Underlay
from bridgeapp.gui.sheet import Sheet
from solver.model import Project
from solver.plan import Plan


def extent(project: Project) -> list[Point]:
    """The corners that the dimensions stand round."""
    plan, past = Plan(project.deck), overshoot(project)
    right, left = project.deck.right - past, project.deck.left + past
    first, last = min(plan.start.at(right), plan.start.at(left)), max(plan.end.at(right), plan.end.at(left))
    return [(first, right), (last, right), (last, left), (first, left)]


def inside(room: QRectF, text: int) -> QRectF:
    """What is left of a rectangle by the dimensions and the names of the supports."""
    return room.adjusted(6.5 * text, 2.6 * text, -4.5 * text, -5.6 * text)


def plan_sheet(project: Project, case: str, loads: Sequence[Feature], frame: Frame, underlay: Underlay | None) -> Sheet:
    def draw(painter: QPainter, room: QRectF) -> None:
        inks = Inks()
        painter.save()
        painter.setClipRect(room)
        pen = Pen(painter, frame.fitted(extent(project), inside(room, inks.text)), inks)
        if underlay:
            pen.underlay(underlay)
        pen.dimensions(dimensions(project), overshoot(project))
        pen.features(structure(project))
        pen.features(loads)
        painter.restore()

    return Sheet("Plan", case, "m, kN" if loads else "m", draw)
