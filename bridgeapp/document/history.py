"""Undo and redo, as earlier and later texts of the project."""

from dataclasses import dataclass, field


@dataclass
class History:
    earlier: list[tuple[str, str]] = field(default_factory=list)  # what was done, and the text before it
    later: list[tuple[str, str]] = field(default_factory=list)
    _open: str | None = None

    def record(self, label: str, before: str, merge: bool = False) -> None:
        """With `merge`, a run of steps with one label, such as typing, is one step."""
        if not (merge and self._open == label):
            self.earlier.append((label, before))
        self.later.clear()
        self._open = label if merge else None

    def close(self) -> None:
        self._open = None

    def step(self, now: str, back: bool) -> str:
        """The text one step back or forward, or `now` if there is none."""
        source, target = (self.earlier, self.later) if back else (self.later, self.earlier)
        self.close()
        if not source:
            return now
        label, text = source.pop()
        target.append((label, now))
        return text
