"""The choice of light or dark."""

from functools import partial
from typing import cast

from PySide6.QtGui import QAction, QActionGroup
from PySide6.QtWidgets import QApplication, QMenu

from bridgeapp.gui import theme
from bridgeapp.gui.preferences import Preferences

_SCHEMES = {"system": "As the &system", "light": "&Light", "dark": "&Dark"}


def chosen_scheme(preferences: Preferences) -> theme.Scheme:
    return cast(theme.Scheme, preferences.text("scheme", tuple(_SCHEMES)))


class SchemeMenu(QMenu):
    def __init__(self, parent: QMenu, preferences: Preferences) -> None:
        super().__init__("&Colours", parent)
        self._preferences, group = preferences, QActionGroup(self)
        self.choices: dict[str, QAction] = {}
        for scheme, text in _SCHEMES.items():
            action = self.choices[scheme] = group.addAction(self.addAction(text))
            action.setCheckable(True)
            action.setChecked(scheme == chosen_scheme(preferences))
            action.triggered.connect(partial(self._choose, scheme))
        parent.addMenu(self)

    def _choose(self, scheme: str, _checked: bool = False) -> None:
        self._preferences.keep("scheme", scheme)
        theme.dress(cast(QApplication, QApplication.instance()), chosen_scheme(self._preferences))
