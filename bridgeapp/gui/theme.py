"""Colours, icons and the style sheet."""

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtGui import QColor, QIcon, QPalette
from PySide6.QtWidgets import QApplication

import resources

INK, MUTED, RULE, PAPER, PANEL = "#1f2933", "#5c6b7a", "#d5dce4", "#ffffff", "#f3f5f8"
ACCENT, STALE = "#0b69b7", "#aab2bb"

#: Blue and vermilion stay apart for the colour-blind.
SIDE_COLOURS = {"max": ACCENT, "min": "#d1410c"}

_STYLE = f"""
QMainWindow::separator {{ background: {RULE}; width: 1px; height: 1px; }}
QToolBar {{ border: none; border-bottom: 1px solid {RULE}; padding: 2px 4px; spacing: 4px; }}
QDockWidget::title {{ background: {PANEL}; padding: 6px 8px; }}
QTreeView, QTableView, QPlainTextEdit, QScrollArea {{ border: none; }}
QTreeView::item {{ padding: 2px 0; }}
QHeaderView::section {{ background: {PANEL}; border: none; border-bottom: 1px solid {RULE}; padding: 3px 4px; }}
QTabWidget::pane {{ border: none; border-top: 1px solid {RULE}; }}
QTabBar::tab {{ padding: 5px 14px; border: none; border-bottom: 2px solid transparent; color: {MUTED}; }}
QTabBar::tab:selected {{ border-bottom-color: {ACCENT}; color: {INK}; }}
QLabel#note {{ color: {MUTED}; font-size: 8pt; padding: 3px 8px; }}
QLabel#heading {{ font-weight: bold; }}
QLabel#error {{ background: #fde7e4; color: #8a1c0f; padding: 6px 10px; }}
QLabel#warning {{ background: #fff3cd; color: #5f4300; padding: 6px 10px; }}
QLabel#stale {{ background: #4a5561; color: white; padding: 6px 10px; }}
"""


class _Events(QObject):
    changed = Signal()


#: The colours above change with the scheme: read them as `theme.INK` when drawing, and draw again on `changed`.
events = _Events()


def icon(name: str) -> QIcon:
    return QIcon(str(resources.ROOT / "icons" / f"{name}.svg"))


def dress(app: QApplication) -> None:
    app.setStyle("Fusion")
    app.styleHints().setColorScheme(Qt.ColorScheme.Light)
    palette, role = QPalette(QColor(PANEL), QColor(PANEL)), QPalette.ColorRole
    colours = {role.Base: PAPER, role.AlternateBase: "#f8fafc", role.Highlight: ACCENT, role.HighlightedText: PAPER}
    for which, colour in colours.items():
        palette.setColor(which, QColor(colour))
    for which in (role.Text, role.WindowText, role.ButtonText):
        palette.setColor(which, QColor(INK))
        palette.setColor(QPalette.ColorGroup.Disabled, which, QColor(STALE))
    app.setPalette(palette)
    app.setStyleSheet(_STYLE)
    app.setWindowIcon(icon("bridgeapp"))
