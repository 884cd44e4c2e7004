"""A slab whose statics are known, and the command run in this process."""

from typing import NamedTuple

import pytest

from bridgeapp.cli.main import main

#: A span of 10 m, 4 m wide, under 10 kN/m²: 40 kN/m.
SLAB = """\
format = 1
name = "Slab"
annex = "EN"
materials.concrete = { grade = "C35/45" }
deck = { material = "concrete", start = 0.0, end = 10.0, left = 2.0, right = -2.0, thickness = 0.5 }
mesh = { size = 1.0 }
supports = [
  { name = "A", station = 0.0, line = "pinned" },
  { name = "B", station = 10.0, bearings = [
    { name = "B1", offset = -1.0, fix = "yz" }, { name = "B2", offset = 1.0 },
  ] },
]
load_cases = [{ name = "G", kind = "permanent", loads = [{ type = "area", value = 10.0 }] }]
probes = [{ name = "mid", type = "cut", station = 5.0 }]
"""


class Outcome(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def project(tmp_path):
    """Writes the slab, with one piece of its text replaced."""

    def write(old="", new=""):
        assert old in SLAB
        path = tmp_path / "slab.toml"
        path.write_text(SLAB.replace(old, new, 1), encoding="utf-8")
        return path

    return write


@pytest.fixture
def run(capsys):
    def command(*arguments):
        try:
            status = main([str(argument) for argument in arguments])
        except SystemExit as stop:
            status = stop.code
        return Outcome(status, *capsys.readouterr())

    return command
