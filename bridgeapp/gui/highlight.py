"""Colours for TOML."""

from PySide6.QtCore import QRegularExpression
from PySide6.QtGui import QColor, QSyntaxHighlighter

from bridgeapp.gui import theme

_TOKENS = QRegularExpression(r"""("(?:[^"\\]|\\.)*"|'[^']*')|(#.*)|(^\s*\[+[A-Za-z][^\]]*\]+)""")


class TomlHighlighter(QSyntaxHighlighter):
    def highlightBlock(self, text: str) -> None:
        matches = _TOKENS.globalMatch(text)
        while matches.hasNext():
            found = matches.next()
            colour = QColor((theme.GREEN, theme.MUTED, theme.ACCENT)[found.lastCapturedIndex() - 1])
            self.setFormat(found.capturedStart(), found.capturedLength(), colour)
