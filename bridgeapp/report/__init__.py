"""The calculation report."""

from os import PathLike
from pathlib import Path

from solver.analysis import Results
from solver.errors import refuse
from solver.progress import Progress, silent


def write_report(results: Results, path: str | PathLike[str], progress: Progress = silent) -> None:
    """Write the report as a PDF, from any thread. An old file stays whole if this fails or `progress` cancels it."""
    target = Path(path)
    if target.suffix.lower() != ".pdf":
        raise refuse(str(target), "a report is a PDF", "End the name in .pdf.")
    from bridgeapp.report.typeset import typeset  # matplotlib and Typst load only when a report is asked for

    typeset(results, target, progress)
