"""A block of cells from a spreadsheet, put into a table as a whole or not at all."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from bridgeapp.document.edits import KeyPath
from bridgeapp.gui.forms.draft import Cell, Draft, Refusal
from bridgeapp.gui.forms.schema import Field
from bridgeapp.gui.forms.spreadsheet import doubtful, read_block
from solver.model import Project

_HEADING = re.compile(r"(.*?)\s*(?:[\[(](.*)[\])])?", re.DOTALL)


class Pasted(NamedTuple):
    project: Project
    remark: str


def _named(text: str, table: Field) -> Field | None:
    """The column that a heading names, by its label or by its key in the file."""
    found = _HEADING.fullmatch(text)
    name, unit = (found[1].lower(), found[2]) if found else ("", None)
    columns = [column for column in table.columns if column.kind != "table"]
    fitting = [c for c in columns if c.label.text.lower() == name] or [
        c for c in columns if c.key == name and len(name) > 2
    ]
    if len(fitting) != 1:
        return None
    own = fitting[0].label.unit
    if unit and own not in ("", "×", "°") and unit.translate(str.maketrans("23", "²³", " ")) != own.replace(" ", ""):
        raise Refusal(f'The column "{text}" must be in {own}. Convert it first.')
    return fitting[0]


def _columns(first: list[str], table: Field, shown: Sequence[Field]) -> tuple[Sequence[Field | None], bool]:
    """The column for each pasted one, and whether the first row holds headings."""
    if any(text in column.words for text, column in zip(first, shown, strict=False)):
        return shown, False
    named = [_named(text, table) for text in first]
    if all(column or not text for column, text in zip(named, first, strict=True)):
        if len(set(filter(None, named))) < len(list(filter(None, named))):
            raise Refusal("Two columns have the same heading. Leave one out.")
        return named, True
    numbers = [text for text, column in zip(first, shown, strict=False) if column.numeric and not column.words]
    if (
        len(first) < 2
        or not any(numbers)
        or any(text and not re.search(r"[^\W\d_]{2}|^[^\W\d_]$", text) for text in numbers)
    ):
        return shown, False
    if any(re.match(r"\W*\d", text) for text in numbers) or not (any(named) or sum(map(bool, numbers)) > 1):
        return shown, False
    for text, known, column in zip(first, named, shown, strict=False):
        unit = re.search(r"[\[(](.*)[\])]", text)
        if known not in (None, column) or (unit and _named(f"{column.label.text} {unit[0]}", table) is None):
            unknown = next(text for text, found in zip(first, named, strict=True) if text and not found)
            raise Refusal(f'There is no column "{unknown}". Use the headings of this table, or its order.')
    return shown, True


def pasted(
    project: Project, path: KeyPath, table: Field, text: str, row: int, shown: Sequence[Field], replace: bool = False
) -> Pasted:
    """From `row` down and into the `shown` columns, unless headings name others. `replace` drops the other rows."""
    try:
        block = read_block(text)
    except ValueError as error:
        raise Refusal(str(error)) from None
    columns, headed = _columns(block[0][1], table, shown) if block else (shown, False)
    block = block[headed:]
    if not block:
        raise Refusal("There are no values to paste. Copy some cells first.")
    draft, entries, lines = Draft(project), dict[Cell, str](), dict[Cell, str]()
    for number, (line, texts) in enumerate(block, row):
        for position, value in enumerate(texts):
            column = columns[position] if position < len(columns) else None
            if column:
                cell = Cell((*path, number), column)
                entries[cell], lines[cell] = value, f'Row {line}, column {position + 1} ("{column.heading}")'
            elif value:
                raise Refusal(
                    f'Row {line}, column {position + 1}: the table has no column for "{value}". Leave it out.'
                )
    numbers = {cell: value for cell, value in entries.items() if cell.field.numeric}
    signs = [sign for sign in ".," if any(sign in value for value in numbers.values())]
    length, had = row + len(block), len(draft.rows(path))
    if length > had or replace:
        draft.extend(path, table, length)
    try:
        for cell, value in numbers.items():
            if doubtful(value, signs):
                raise Refusal(f'"{value}" is ambiguous, since other cells have the other decimal sign. Use one.', cell)
        after = draft.enter(entries)
    except Refusal as refusal:
        raise Refusal(f"{lines[refusal.cell]}: {refusal}" if refusal.cell in lines else str(refusal)) from None
    remarks = [f"Pasted {len(block)} row{'s' * (len(block) > 1)}."]
    remarks += ["The first row was read as headings."] * headed + ["Commas were read as decimal signs."] * (
        "," in signs
    )
    if length > had and any(c.required and c not in columns[: len(block[0][1])] and c in shown for c in table.columns):
        remarks.append("Check the other columns of the new rows.")
    return Pasted(after, " ".join(remarks))
