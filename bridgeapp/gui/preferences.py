"""What the window remembers from one run to the next."""

import os
from pathlib import Path
from typing import Any

from PySide6.QtCore import QByteArray, QSettings, QStandardPaths

_MOST_RECENT = 8


class Preferences:
    """Without a file they last as long as the window. A value of the wrong kind counts as missing."""

    def __init__(self, file: Path | None = None) -> None:
        self._settings = QSettings(str(file), QSettings.Format.IniFormat) if file else None
        self._values: dict[str, object] = {}

    @classmethod
    def of_user(cls) -> "Preferences":
        usual = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.GenericConfigLocation)
        return cls(Path(os.environ.get("XDG_CONFIG_HOME") or usual) / "bridgeapp" / "window.ini")

    def keep(self, key: str, value: str | list[str] | QByteArray) -> None:
        if self._settings is None:
            self._values[key] = value
        else:
            self._settings.setValue(key, value)
            self._settings.sync()

    def text(self, key: str, among: tuple[str, ...]) -> str:
        """The first of `among` is the default."""
        value = self._value(key)
        return value if isinstance(value, str) and value in among else among[0]

    def texts(self, key: str) -> list[str]:
        value = self._value(key)  # a list of one comes back as a string
        return [each for each in (value if isinstance(value, list) else [value]) if isinstance(each, str) and each]

    def blob(self, key: str) -> QByteArray:
        value = self._value(key)
        return value if isinstance(value, QByteArray) else QByteArray()

    @property
    def recent(self) -> list[Path]:
        return [Path(name) for name in self.texts("recent")]

    def remember(self, path: Path) -> None:
        self.forget(path)
        self.keep("recent", [str(path.resolve()), *self.texts("recent")][:_MOST_RECENT])

    def forget(self, path: Path) -> None:
        self.keep("recent", [name for name in self.texts("recent") if name != str(path.resolve())])

    def _value(self, key: str) -> Any:
        return self._values.get(key) if self._settings is None else self._settings.value(key)
