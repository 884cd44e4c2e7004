import json

import pytest
from pytest import approx

import bridgeapp
from bridgeapp.cli.main import main

ROAD = 'road = { left = 2.0, right = -2.0, models = ["LM1"], dispersal = false } # kept\nprobes ='


def test_trace_keeps_the_governing_loads_as_a_case(project, tmp_path, capsys):
    """Midspan of 10 m: 1.35 (500 + 300 (2.5 + 1.9) + 29.5 * 12.5)."""
    out, expected = tmp_path / "traced.toml", 1.35 * (500 + 1320 + 368.75)
    asked = ["--probe", "mid", "--action", "ULS", "--effect", "M", "--side", "max"]
    assert main(["trace", str(project("probes =", ROAD)), *asked, "-o", str(out), "--json"]) == 0
    shares = {share["source"]: share["value"] for share in json.loads(capsys.readouterr().out)["shares"]}
    assert shares == approx({"G": 675.0, "LM1 tandems": 1782.0, "LM1 distributed": 497.8125}, rel=1e-3)
    probe = bridgeapp.analyse(bridgeapp.load(out)).probe("mid")
    assert [probe.envelope(action, "M").max for action in ("traced", "ULS")] == approx([expected] * 2, rel=1e-3)
    assert "# kept" in out.read_text()
    assert main(["trace", str(out), *asked, "-o", str(tmp_path / "again.toml")]) == 2
    assert "--name" in capsys.readouterr().err


@pytest.mark.parametrize(("flag", "wrong"), [("--probe", "middle"), ("--action", "LM9"), ("--effect", "R")])
def test_trace_names_what_it_does_not_know(project, tmp_path, capsys, flag, wrong):
    asked = {"--probe": "mid", "--action": "ULS", "--effect": "M"} | {flag: wrong}
    assert main(["trace", str(project()), *sum(asked.items(), ()), "-o", str(tmp_path / "out.toml")]) == 2
    assert f'there is no {flag[2:]} "{wrong}"' in capsys.readouterr().err
    assert not (tmp_path / "out.toml").exists()


def test_new_writes_a_project_with_the_spans_asked_for(tmp_path):
    out = tmp_path / "bridge.toml"
    assert main(["new", "trough", "--use", "rail", "--spans", "12", "14", "--skew", "10", "-o", str(out)]) == 0
    project = bridgeapp.load(out)
    assert [(support.station, support.skew) for support in project.supports] == [(0, 10), (12, 10), (26, 10)]
    assert "LM71" in project.rail.models
    assert main(["new", "slab", "--spans", "-3", "-o", str(tmp_path / "bad.toml")]) == 2
