"""Numbers as they are typed and shown."""

from bridgeapp.gui.forms.spreadsheet import read_number
from solver.errors import refuse


def number(text: str, place: str) -> float:
    """Read as in the forms, and refused under the name of its field."""
    try:
        return read_number(text)
    except ValueError:
        cause = f'"{text.strip()[:30]}" is no number' if text.strip() else "it is empty"
        raise refuse(place, cause, "Type a number without its unit, such as 1.25 or 1,25.") from None


def shown(value: float) -> str:
    """To a tenth of a millimetre, without trailing zeros."""
    return f"{round(value, 4) + 0.0:.4f}".rstrip("0").rstrip(".")
