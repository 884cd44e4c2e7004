"""A few choices, a live preview, and a project that is ready to solve."""

from typing import Any

from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QGridLayout,
    QLabel,
    QLineEdit,
    QWidget,
)

import resources
from bridgeapp.gui.shapes.entry import mark
from bridgeapp.gui.shapes.numbers import number, shown
from bridgeapp.gui.shapes.section_figure import first_midspan, section_figure
from bridgeapp.gui.widgets import combo, plain, tip
from bridgeapp.gui.wizard.fields import FIELDS, spans
from bridgeapp.gui.wizard.plan_figure import plan_figure
from bridgeapp.gui.wizard.preview import Preview
from bridgeapp.templates import Choices, build, proportion
from bridgeapp.templates.choices import applies, concrete_grades
from solver.codes import annex
from solver.errors import Problem, ProjectError
from solver.model import Project

_KINDS = {"slab": "Concrete slab", "girder": "Concrete girders", "trough": "Concrete trough", "composite": "Composite"}
_USES = {"road": "Road", "rail": "Railway", "foot": "Footbridge"}
_LABELS = {"name": "&Name", "kind": "&Type", "use": "Traff&ic", "annex": "&Annex", "grade": "Concr&ete"}
_FLAGS = {"sw2": "Heavy traffic, SW/2", "edge_beams": "Edge beams", "cross_beams": "Cross-beams at the supports"}
_BRIDGE = ("name", "kind", "use", "annex", "spans", "width", "skew", "radius", "grade")
_SIZES = ("thickness", "girders", "spacing", "depth", "web", "overhang", "carriageway", "footway", "tracks", "alpha")


class NewBridge(QDialog):
    """`project` is the bridge that the fields describe, or None while one of them has a fault."""

    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.setWindowTitle("New bridge")
        self.project: Project | None = None
        self.fields = {key: QLineEdit() for key in ("name", *FIELDS)}
        self.lists = {
            "kind": combo(_KINDS),
            "use": combo(_USES),
            "annex": combo({name: name for name in resources.names("annexes")}),
            "grade": combo({grade: grade for grade in concrete_grades()}),
        }
        self.flags = {key: QCheckBox(text) for key, text in _FLAGS.items()}
        self.plan, self.section = Preview("Plan"), Preview("Cross-section")
        self.summary, self.fault = plain("", "note", wrap=True), plain("", "error", wrap=True)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.finish = buttons.addButton("&Create", QDialogButtonBox.ButtonRole.AcceptRole)
        self.finish.setDefault(True)
        self._labels: dict[str, QLabel] = {}
        self._form = QFormLayout()
        self._lay_out(buttons)

        self.fields["name"].setText(Choices.name)
        self.fields["spans"].setText("15")
        self.fields["skew"].setPlaceholderText("0")
        self.fields["radius"].setPlaceholderText("straight")
        for key, box in self.lists.items():
            box.setCurrentIndex(box.findData(getattr(Choices, key)))
            box.currentIndexChanged.connect(self._refresh)
        for key, flag in self.flags.items():
            flag.setChecked(getattr(Choices, key))
            flag.toggled.connect(self._refresh)
        for field in self.fields.values():
            field.textChanged.connect(self._refresh)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self._refresh()
        self.fields["name"].setFocus()
        self.fields["name"].selectAll()
        self.resize(1040, 640)

    def _lay_out(self, buttons: QWidget) -> None:
        side, widgets = QWidget(), self._widgets()
        side.setLayout(self._form)
        side.setFixedWidth(22 * self.fontMetrics().height())
        self._form.setContentsMargins(0, 0, 8, 0)
        self._form.setVerticalSpacing(4)
        for key in (*_BRIDGE, *_SIZES, "surfacing"):
            if key == _SIZES[0]:
                self._form.addRow(plain("Grey values are proposals: type over them.", "note"))
            field = FIELDS.get(key)
            label = QLabel(field.label + (f" [{field.unit}]" if field.unit else "") if field else _LABELS[key])
            label.setBuddy(widgets[key])
            self._labels[key] = label
            self._form.addRow(label, widgets[key])
        for flag in self.flags.values():
            self._form.addRow(flag)
        grid = QGridLayout(self)
        grid.addWidget(side, 0, 0, 5, 1)
        for line, widget in enumerate((self.plan, self.section, self.summary, self.fault, buttons)):
            grid.addWidget(widget, line, 1)
        grid.setRowStretch(0, 4)
        grid.setRowStretch(1, 5)
        grid.setColumnStretch(1, 1)

    def _widgets(self) -> dict[str, QWidget]:
        return {**self.fields, **self.lists, **self.flags}

    def _read(self) -> Choices:
        """What does not belong to this kind of bridge is hidden and left out, but keeps its text."""
        given: dict[str, Any] = {key: box.currentData() for key, box in self.lists.items()}
        given |= {key: box.isChecked() for key, box in self.flags.items() if applies(key, given["kind"], given["use"])}
        given["name"] = self.fields["name"].text().strip()
        problems: list[Problem] = []
        for key, widget in self._widgets().items():
            self._form.setRowVisible(widget, applies(key, given["kind"], given["use"]))
        self._labels["surfacing"].setText("Ballast [m]" if given["use"] == "rail" else "S&urfacing [m]")
        for key in FIELDS:
            text = self.fields[key].text()
            try:
                if key == "spans":
                    given[key] = spans(text)
                elif text.strip() and applies(key, given["kind"], given["use"]):
                    given[key] = number(text, key)
            except ProjectError as error:
                problems += error.problems
        if problems:
            raise ProjectError(*problems)
        return Choices(**given)

    def _refresh(self) -> None:
        problems: tuple[Problem, ...] = ()
        try:
            choices = self._read()
            self.project = build(choices)
            for key, value in vars(proportion(choices)).items():
                if key in self.fields:
                    self.fields[key].setPlaceholderText(shown(value))
        except ProjectError as error:
            self.project, problems = None, error.problems
        reasons = {problem.place: self._worded(problem) for problem in problems}
        for key, field in self.fields.items():
            mark(field, key in reasons)
            hint = FIELDS.get(key)
            usual = hint.hint + (f" [{hint.unit}]" if hint.unit else "") if hint else "It heads every print"
            field.setToolTip(tip(reasons.get(key, usual)))
        self.lists["annex"].setToolTip(tip(annex(self.lists["annex"].currentData()).title))
        project = self.project
        self.fault.setText("\n".join(list(reasons.values())[:3]))
        self.fault.setVisible(project is None)
        self.summary.setVisible(project is not None)
        self.summary.setText(_summary(project) if project else "")
        self.finish.setEnabled(project is not None)
        self.plan.take(plan_figure(project) if project else None)
        self.section.take(section_figure(project, first_midspan(project)) if project else None)

    def _worded(self, problem: Problem) -> str:
        label = self._labels.get(problem.place)
        place = label.text().replace("&", "").split(" [")[0] if label else problem.place
        return str(Problem(place, problem.cause, problem.remedy))

    def accept(self) -> None:
        if self.project is not None:
            super().accept()


def _summary(project: Project) -> str:
    loads = [case.name.lower() for case in project.load_cases]
    loads += [*(project.road.models if project.road else ()), *(project.rail.models if project.rail else ())]
    loads += ["pedestrians"] * bool(project.footways)
    return (
        f"Loads: {', '.join(loads)}. Vertical loads only. Proposed dimensions are rules of thumb, not a design; "
        "everything can be changed afterwards."
    )
