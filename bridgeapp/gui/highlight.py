"""Colours for TOML."""

from PySide6.QtCore import QRegularExpression
from PySide6.QtGui import QColor, QSyntaxHighlighter

from bridgeapp.gui import theme

_TOKENS = QRegularExpression(r"""("(?:[^"\\]|\\.)*"|'[^']*')|(#.*)|(^\s*\[+[A-Za-z][^\]]*\]+)""")
_COLOURS = ("#00795c", theme.MUTED, theme.ACCENT)


class TomlHighlighter(QSyntaxHighlighter):
    def highlightBlock(self, text: str) -> None:
        matches = _TOKENS.globalMatch(text)
        while matches.hasNext():
            found = matches.next()
            colour = QColor(_COLOURS[found.lastCapturedIndex() - 1])
            self.setFormat(found.capturedStart(), found.capturedLength(), colour)
