"""Which way up moments are drawn. Their signs never change."""

from PySide6.QtCore import QObject, QSettings, Signal
from PySide6.QtWidgets import QCheckBox

_KEY = "diagrams/sagging_down"
_MOMENTS = ("M", "mn", "mt")
_MEANINGS = {
    "V": "V = dM/ds",
    "w": "positive down",
    "N": "tension positive",
    "T": "right-handed about the alignment",
    "mn": "bars across the line, ",
    "mt": "bars along the line, ",
    "mnt": "twisting moment",
    "vn": "shear across the line",
}


class _Events(QObject):
    changed = Signal()


events = _Events()


def sagging_down() -> bool:
    return str(QSettings().value(_KEY, "true")).lower() != "false"


def set_sagging_down(down: bool) -> None:
    QSettings().setValue(_KEY, down)
    events.changed.emit()


def drawn_down(effect: str) -> bool:
    """Whether positive values are drawn below the axis."""
    return sagging_down() if effect in _MOMENTS else effect == "w"


def meaning(effect: str) -> str:
    way = f"sagging positive, drawn {'downwards' if sagging_down() else 'upwards'}"
    return _MEANINGS.get(effect, "") + (way if effect in _MOMENTS else "")


class SaggingSwitch(QCheckBox):
    def __init__(self) -> None:
        super().__init__("Sagging down")
        self.setToolTip("Draw sagging moments below the axis, on the tension side. Sagging is positive either way.")
        self.clicked.connect(set_sagging_down)
        events.changed.connect(self._follow)
        self._follow()

    def _follow(self) -> None:
        self.setChecked(sagging_down())
