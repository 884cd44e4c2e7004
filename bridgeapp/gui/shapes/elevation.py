"""The elevation editor."""

from bridgeapp.document.geometry import additions, proposals
from bridgeapp.document.geometry.ties import nearest_support
from bridgeapp.document.workspace import Workspace
from bridgeapp.gui.shapes.editor import FigureEditor
from bridgeapp.gui.shapes.elevation_figure import elevation_figure
from bridgeapp.gui.shapes.figure import Figure
from bridgeapp.gui.sheet import Printable, Sheet
from solver.model import Project


class ElevationEditor(FigureEditor):
    def __init__(self, workspace: Workspace) -> None:
        offered = {
            "Support in the longest span": proposals.support,
            "Span at the end": additions.span,
            "Cross-beam": proposals.cross_beam,
            "Columns under the chosen support": lambda project: proposals.columns(project, self._support(project)),
            "Thickness zone": proposals.zone_along,
        }
        super().__init__(workspace, self._elevation, offered)

    def _elevation(self, project: Project) -> Figure:
        return elevation_figure(project, self.together.isChecked())

    def _support(self, project: Project) -> int | None:
        """The chosen one, or else the one nearest the middle."""
        for number, support in enumerate(project.supports):
            if self.canvas.chosen == f"Support {support.name}":
                return number
        return nearest_support(project, (project.deck.start + project.deck.end) / 2)

    def printables(self) -> list[Printable]:
        return [Printable("Elevation", self._sheets, shows_results=False)] if self.document.project else []

    def _sheets(self) -> list[Sheet]:
        project = self.document.project
        return [self.sheet("Elevation along the alignment", self._elevation(project))] if project else []
