"""Numbers as they are typed and shown."""

import re

from solver.errors import refuse

_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)")


def number(text: str, place: str) -> float:
    """With a decimal point or a decimal comma."""
    plain = text.strip().replace("−", "-").replace(",", ".")
    if not _NUMBER.fullmatch(plain):
        cause = f'"{text.strip()[:30]}" is no number' if plain else "it is empty"
        raise refuse(place, cause, "Type a number without its unit, such as 1.25 or 1,25.")
    return float(plain)


def shown(value: float) -> str:
    """To a tenth of a millimetre, without trailing zeros."""
    return f"{round(value, 4) + 0.0:.4f}".rstrip("0").rstrip(".")
