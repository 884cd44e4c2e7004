"""Results for other programs. The file's ending picks the format."""

from os import PathLike
from pathlib import Path

from bridgeapp.files.disk import replacing
from bridgeapp.files.export_csv import write_csv
from bridgeapp.files.export_vtu import write_vtu
from solver.analysis import Results
from solver.errors import refuse

SUFFIXES = (".csv", ".vtu")


def export(results: Results, path: str | PathLike[str], *, slab: bool = False) -> None:
    """Write every envelope to a .csv or .vtu file. `slab` adds the slab's nodes to a .csv; a .vtu always has them."""
    target = Path(path)
    suffix = target.suffix.lower()
    if suffix not in SUFFIXES:
        raise refuse(str(target), "its ending names no export format", f"End it in {' or '.join(SUFFIXES)}.")
    with replacing(target) as scratch:
        if suffix == ".csv":
            write_csv(results, scratch, slab)
        else:
            write_vtu(results, scratch)
