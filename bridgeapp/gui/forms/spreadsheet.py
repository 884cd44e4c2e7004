"""Numbers and blocks of cells as spreadsheets write them."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from math import isfinite

_MINUS = str.maketrans("−–—‐‑﹣－", "-------")
_GROUPED = re.compile(r"[+-]?\d{1,3}(\s\d{3})+([.,]\d*)?")
_NUMBER = re.compile(r"[+-]?(\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d+)?", re.ASCII)
_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}")


def read_number(text: str) -> float:
    """Takes a decimal comma, any minus sign, and spaces between thousands. Raises a `ValueError` with a remedy."""
    plain = text.strip().translate(_MINUS)
    if _GROUPED.fullmatch(plain):
        plain = re.sub(r"\s", "", plain)
    if re.fullmatch(r"[+-]?[\d.,]+", plain) and len(re.findall("[.,]", plain)) > 1:
        raise ValueError(f'"{text.strip()}" is ambiguous. Write one decimal sign, and none between the thousands.')
    if not _NUMBER.fullmatch(plain) or not isfinite(value := float(plain.replace(",", "."))):
        raise ValueError(f'"{text.strip()[:60]}" is not a number. Write it without a unit.')
    return value


def write_number(value: float) -> str:
    """With every digit that it has, so that reading it back changes nothing."""
    return repr(float(value) + 0.0).removesuffix(".0")


def doubtful(text: str, others: Iterable[str]) -> bool:
    """Whether this is like 1,234 while others have a decimal point, or like 1.234 among decimal commas."""
    found = _THOUSANDS.fullmatch(text.strip().translate(_MINUS))
    return bool(found and any(("." if found[1] == "," else ",") in other for other in others))


def read_block(text: str) -> list[tuple[int, list[str]]]:
    """The rows that are not blank, each with its number. Tabs part the cells, or else semicolons."""
    lines = io.StringIO(text.removeprefix("\ufeff"), newline=None)
    try:
        rows = list(csv.reader(lines, delimiter="\t" if "\t" in text else ";", strict=True))
    except csv.Error as error:
        raise ValueError(f"The text is not a table ({error}). Copy the cells again.") from None
    return [(n, [cell.strip() for cell in row]) for n, row in enumerate(rows, 1) if "".join(row).strip()]


def write_block(rows: Sequence[Sequence[str]]) -> str:
    def quoted(cell: str) -> str:
        return '"' + cell.replace('"', '""') + '"' if '"' in cell or ";" in cell else cell

    return "\n".join("\t".join(map(quoted, row)) for row in rows)
