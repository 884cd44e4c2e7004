"""Bad input exits 2 with the file, the place, the cause and the remedy, and leaves no output."""

import re

import pytest

from solver import analysis

AREA = '{ type = "area", value = 10.0 }'
FAULTS = {
    "bad syntax": ('name = "Slab"', 'name = "Slab', "line 2", "quotes"),
    "unknown key": ("thickness", "thicknes", "deck", 'Did you mean "thickness"'),
    "zero size": ("thickness = 0.5", "thickness = 0", "deck.thickness", ""),
    "negative size": ("size = 1.0", "size = -1.0", "mesh.size", ""),
    "deck of no length": ("end = 10.0", "end = 0.0", "deck", ""),
    "NaN": ("value = 10.0", "value = nan", "load_cases", ""),
    "infinity": ("end = 10.0", "end = inf", "deck.end", ""),
    "bearing off the deck": ("offset = 1.0", "offset = 3.0", "supports", "B2"),
    "load off the deck": (AREA, '{ type = "point", value = 1.0, at = [12.0, 0.0] }', "load_cases", "deck"),
    "probe off the deck": ("station = 5.0", "station = 50.0", "probes", "deck"),
    "unknown name": ('material = "concrete"', 'material = "concret"', "deck.material", 'Did you mean "concrete"'),
    "repeated name": ('"B2"', '"B1"', "supports", "B1"),
    "mechanism": ('"pinned"', '"guided"', "supports", "slide along"),
    "mesh too large": ("size = 1.0", "size = 0.002", "mesh.size", "memory"),
}


@pytest.mark.parametrize("command", [["analyse", "--json"], ["report", "-o", "a.pdf"], ["export", "-o", "a.csv"]])
@pytest.mark.parametrize("fault", FAULTS)
def test_a_bad_project(project, run, tmp_path, monkeypatch, fault, command):
    old, new, place, words = FAULTS[fault]
    monkeypatch.chdir(tmp_path)
    path = project(old, new)
    status, out, err = run(*command, path)
    assert (status, out, list(tmp_path.iterdir())) == (2, "", [path])
    assert re.search(rf"^{re.escape(f'{path}: {place}')}.*: .+\. [A-Z].+[.?]$", err, re.MULTILINE)
    assert words in err


def test_a_screenshot_of_a_bad_project(project, run, tmp_path):
    path = project("thickness = 0.5", "thickness = 0")
    status, _, err = run("open", path, "--screenshot", tmp_path / "a.png")
    assert status == 2
    assert err.startswith(f"{path}: deck.thickness")


@pytest.mark.parametrize("content", [None, b"", bytes(range(256))])
def test_a_missing_empty_or_binary_file(run, tmp_path, content):
    path = tmp_path / "a.toml"
    if content is not None:
        path.write_bytes(content)
    status, out, err = run("analyse", path)
    assert (status, out, err.count(str(path))) == (2, "", 1)


@pytest.mark.parametrize(
    ("command", "output", "words"),
    [
        ("report", "a.docx", "End the name in .pdf"),
        ("export", "a", "End the name in .csv or .vtu"),
        ("report", "absent/a.pdf", "Choose a folder that exists"),
        ("export", "slab.toml/a.csv", "Choose a folder that exists"),
        ("export", ".", "it is a folder"),
        ("report", "slab.toml", "the project file itself"),
        ("export", "link.csv", "the project file itself"),
    ],
)
def test_a_bad_output_is_refused_before_solving(project, run, tmp_path, monkeypatch, command, output, words):
    path = project()
    (tmp_path / "link.csv").symlink_to(path)
    before = path.read_bytes()
    monkeypatch.setattr(analysis, "analyse", lambda *_: pytest.fail("it solved"))
    status, _, err = run(command, path, "-o", tmp_path / output)
    assert (status, path.read_bytes()) == (2, before)
    assert err.startswith(f"{tmp_path / output}: ") and words in err


def test_an_unknown_example(run, tmp_path):
    status, _, err = run("example", "nitavagen", "-o", tmp_path / "a.toml")
    assert (status, list(tmp_path.iterdir())) == (2, [])
    assert 'Did you mean "nittavagen"' in err


@pytest.mark.parametrize("arguments", [[], ["solve"], ["analyse"], ["report", "a.toml"], ["analyse", "a", "--js"]])
def test_bad_usage(run, arguments):
    status, out, err = run(*arguments)
    assert (status, out) == (2, "")
    assert err.startswith("usage: bridgeapp")
