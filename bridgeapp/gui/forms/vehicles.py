"""The vehicle editor: axles and wheels beside a drawing, the library, and where each vehicle runs."""

from functools import partial

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QMenu, QSplitter, QToolButton, QWidget

from bridgeapp.document.edits import changed, fresh_name
from bridgeapp.document.name_edits import known
from bridgeapp.document.workspace import Workspace
from bridgeapp.gui.forms.editing import Editing
from bridgeapp.gui.forms.inspector import scrolling
from bridgeapp.gui.forms.schema import table_field
from bridgeapp.gui.forms.table import PartTable
from bridgeapp.gui.forms.vehicle_drawing import VehicleDrawing
from bridgeapp.gui.widgets import plain, row, stack
from solver.model import MovingVehicle, Vehicle
from solver.vehicles import vehicle_library

_LANE = Qt.ItemDataRole.UserRole


class VehicleEditor(QWidget):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__()
        self._document = workspace.document
        self.editing = Editing(self, self._document)
        self.list = PartTable(self.editing, table_field("vehicles"))
        self.axles, self.drawing = self.list.inner[0], VehicleDrawing()
        self.list.buttons["Copy"].hide()
        self.list.buttons["Paste"].hide()
        self.list.view.horizontalHeader().hide()
        self.list.view.horizontalHeader().setStretchLastSection(True)
        self.library, menu = QToolButton(), QMenu(self)
        self.library.setText("Copy from the library")
        self.library.setToolTip("Vehicles of EN 1991-2. Their loads in kN have no α and no dynamic factor")
        self.library.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        self.library.setMenu(menu)
        for name, vehicle in vehicle_library().items():
            menu.addAction(name).triggered.connect(partial(self._take, vehicle))
        self.runs, self.note = QListWidget(), plain(style="note", wrap=True)
        self.runs.setFrameShape(QListWidget.Shape.NoFrame)
        self.runs.setFixedHeight(84)
        self.runs.setToolTip("Each tick drives the vehicle alone, both ways, and gives it an envelope of its own")

        left, right, split = QWidget(), QSplitter(Qt.Orientation.Vertical), QSplitter()
        title = row(plain("Run as a moving load", "heading"))
        stack(left, self.list, row(self.library), title, self.runs, self.note, stretch=0)
        for splitter, parts, sizes in (
            (right, (self.drawing, self.axles), [220, 200]),
            (split, (left, right), [285, 455]),
        ):
            splitter.setChildrenCollapsible(False)
            for part in parts:
                splitter.addWidget(part)
            splitter.setSizes(sizes)
        split.setStretchFactor(1, 1)
        stack(self, scrolling(split, stretch=0), self.editing.message, stretch=0)
        self.editing.changed.connect(self._refresh)
        self.list.view.selectionModel().currentChanged.connect(self._refresh)
        self.axles.view.selectionModel().currentChanged.connect(self._refresh)
        self.runs.itemChanged.connect(self._run)

    @property
    def vehicle(self) -> Vehicle | None:
        vehicles = self._document.project.vehicles if self._document.project else ()
        return vehicles[self.list.current] if self.list.current < len(vehicles) else None

    def showEvent(self, event: QShowEvent) -> None:
        self.editing.refresh()

    def _take(self, vehicle: Vehicle, *_: object) -> None:
        if project := self._document.project:
            copy, last = (
                vehicle.replace(name=fresh_name(vehicle.name, known(project, "vehicle"))),
                len(project.vehicles),
            )
            if self.editing.apply("Add vehicle", partial(changed, project, {("vehicles", last): copy})):
                self.list.choose(last)

    def _run(self, item: QListWidgetItem) -> None:
        project, vehicle, lane = self._document.project, self.vehicle, item.data(_LANE)
        if project and project.road and vehicle:
            runs = [run for run in project.road.vehicles if (run.vehicle, run.lane) != (vehicle.name, lane)]
            if item.checkState() == Qt.CheckState.Checked:
                runs.append(MovingVehicle(vehicle=vehicle.name, lane=lane))
            self.editing.apply(
                "Change moving vehicles", partial(changed, project, {("road", "vehicles"): runs or None})
            )
        self._refresh()

    def _refresh(self) -> None:
        project, vehicle = self._document.project, self.vehicle
        road = project.road if project else None
        self.drawing.show_vehicle(vehicle, self.axles.view.currentIndex().row())
        self.library.setEnabled(self._document.editable)
        self.runs.setEnabled(self._document.editable and vehicle is not None)
        lanes = [None, *(lane.name for lane in road.lanes)] if road else []
        running = {run.lane for run in road.vehicles if run.vehicle == vehicle.name} if road and vehicle else set()
        with QSignalBlocker(self.runs):
            if lanes != [self.runs.item(n).data(_LANE) for n in range(self.runs.count())]:
                self.runs.clear()
                self.runs.addItems([f"In {lane}" if lane else "Anywhere between the kerbs" for lane in lanes])
            for number, lane in enumerate(lanes):
                self.runs.item(number).setData(_LANE, lane)
                self.runs.item(number).setCheckState(
                    Qt.CheckState.Checked if lane in running else Qt.CheckState.Unchecked
                )
        self.note.setText(
            "A moving load counts in ULS and SLS, unless Model > Moving vehicles says otherwise."
            if road
            else "A moving load needs kerbs. Add a road under Model > Road, lanes."
        )
