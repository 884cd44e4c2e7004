"""What every view shows: one action, one member, and the peak whose loads are drawn."""

from dataclasses import dataclass, replace
from typing import Any

from PySide6.QtCore import QObject, Signal

from bridgeapp.document.document import Document
from solver import names
from solver.results.study import Side


@dataclass(frozen=True)
class Choice:
    action: str = names.ULS
    member: str = names.DECK
    effect: str = "M"
    side: Side = "max"


class Selection(QObject):
    """`choice` always names things that the document's outcome has. `changed` also follows the results."""

    changed = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.choice = Choice()
        document.opened.connect(self._reset)
        document.results_changed.connect(self._settle)

    def choose(self, **changes: Any) -> None:
        choice = replace(self.choice, **changes)
        if choice != self.choice:
            self.choice = choice
            self._settle()

    def _reset(self) -> None:
        self.choice = Choice()

    def _settle(self) -> None:
        if outcome := self._document.outcome:
            if self.choice.action not in outcome.results.actions:
                self.choice = replace(self.choice, action=names.ULS)
            if self.choice.member not in outcome.members:
                self.choice = replace(self.choice, member=names.DECK)
        self.changed.emit()
