"""The slab's mesh with its envelopes, in VTK's XML format for unstructured grids."""

from base64 import b64encode
from itertools import product
from pathlib import Path
from xml.sax.saxutils import quoteattr

import numpy as np
from numpy.typing import ArrayLike

from solver.analysis import Results
from solver.results.study import SIDES

_QUAD = 9
_TYPES = {"Float64": "<f8", "Int64": "<i8", "UInt8": "u1"}


def write_vtu(results: Results, path: Path) -> None:
    mesh, slab = results.mesh, results.slab()
    quads = mesh.quads[mesh.fill > 0]
    with path.open("w", encoding="utf-8", newline="\n") as file:
        write = file.write
        write('<?xml version="1.0" encoding="UTF-8"?>\n')
        write('<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt64">\n')
        write("<UnstructuredGrid>\n<FieldData>\n")
        write(_strings("project", (results.project.name,)))
        write(_strings("notes", results.notes) if results.notes else "")
        write(f'</FieldData>\n<Piece NumberOfPoints="{len(mesh.xyz)}" NumberOfCells="{len(quads)}">\n<PointData>\n')
        write(_array("station [m]", slab.stations))
        write(_array("offset [m]", slab.offsets))
        for action, effect in product(results.actions, slab.effects):
            envelope = slab.envelope(action, effect)
            for side in SIDES:
                values = np.where(slab.on_deck, getattr(envelope, side), np.nan)
                write(_array(f"{action}: {effect} {side} [{envelope.unit}]", values))
        write(f"</PointData>\n<CellData>\n{_array('thickness [m]', mesh.thickness[mesh.fill > 0])}</CellData>\n")
        write(f"<Points>\n{_array('Points', mesh.xyz, components=3)}</Points>\n<Cells>\n")
        write(_array("connectivity", quads, "Int64"))
        write(_array("offsets", 4 * np.arange(1, len(quads) + 1), "Int64"))
        write(_array("types", np.full(len(quads), _QUAD), "UInt8"))
        write("</Cells>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n")


def _quoted(name: str) -> str:
    return quoteattr(name, {'"': "&quot;"})


def _array(name: str, values: ArrayLike, kind: str = "Float64", components: int = 1) -> str:
    data = np.asarray(values).astype(_TYPES[kind]).tobytes()
    encoded = b64encode(len(data).to_bytes(8, "little") + data).decode()
    keys = f'type="{kind}" Name={_quoted(name)} NumberOfComponents="{components}" format="binary"'
    return f"<DataArray {keys}>{encoded}</DataArray>\n"


def _strings(name: str, texts: tuple[str, ...]) -> str:
    data = b"".join(text.encode() + b"\0" for text in texts)
    encoded = b64encode(len(data).to_bytes(8, "little") + data).decode()
    return f'<Array type="String" Name="{name}" NumberOfTuples="{len(texts)}" format="binary">{encoded}</Array>\n'
