"""Whatever is done during a solve, the window never shows one bridge's results as another's."""

import threading

import pytest
from pytest import approx

from bridgeapp.document.edits import changed
from bridgeapp.document.question import Question
from bridgeapp.files.project import parse
from solver.analysis import Results

CASE = "<b>q</b>"


class Gate:
    """Holds the solver's thread at one stage until the test has acted."""

    def __init__(self):
        self.reached, self.opened = threading.Event(), threading.Event()

    def before(self, function):
        def held(*arguments, **keywords):
            self.reached.set()
            assert self.opened.wait(300)
            return function(*arguments, **keywords)

        return held


@pytest.fixture
def shown(window):
    """Checks each outcome that is offered as current against the text at that moment."""
    faults = []

    def look():
        document = window.document
        if document.current and document.current.project != parse(document.text):
            faults.append(document.text)

    for signal in (window.document.results_changed, window.document.state_changed, window.workspace.selection.changed):
        signal.connect(look)
    window.workspace.failed.connect(faults.append)
    yield
    assert not faults


@pytest.fixture(params=["member", "slab"])
def solving(request, window, shown, qtbot, monkeypatch):
    """The load is doubled, to 20 kN/m², and its solve is held before the diagrams or before the slab."""
    gate = Gate()
    monkeypatch.setattr(Results, request.param, gate.before(getattr(Results, request.param)))
    window.workspace.selection.choose(action=CASE)
    load(window, 20.0)
    qtbot.waitUntil(gate.reached.is_set, timeout=300_000)
    assert window.document.solver.busy and not window.file_menu.report.isEnabled()
    yield gate.opened.set
    gate.opened.set()


def load(window, value):
    window.document.edit(changed(window.document.project, {("load_cases", 0, "loads", 0, "value"): value}), "Load")


def assert_shows(window, value):
    """q b L² / 8 with b = 4 and L = 10, and q b L / 2 in the table of reactions."""
    window.workspace.selection.choose(action=CASE)
    assert window.document.complete and not window.messages.stale.isVisible()
    assert window.diagrams.plots["M"].envelope.peak().value == approx(50 * value, rel=1e-3)
    table = window.reactions.table
    total = next(texts for texts in map(table.texts, range(table.rowCount())) if texts[0].startswith("S2"))
    assert float(total[2]) == approx(20 * value, rel=1e-3)


def test_another_edit(window, solving, settle):
    load(window, 30.0)
    assert window.document.current is None and window.messages.stale.isVisible()
    solving()
    settle()
    assert_shows(window, 30.0)


def test_undo(window, solving, settle):
    window.edit_menu.undo.trigger()
    solving()
    settle()
    assert_shows(window, 10.0)


def test_undo_and_redo(window, solving, settle):
    window.edit_menu.undo.trigger()
    window.edit_menu.redo.trigger()
    solving()
    settle()
    assert_shows(window, 20.0)


def test_an_edit_that_cannot_be_solved(window, solving, settle):
    window.document.edit(changed(window.document.project, {("supports", 1, "station"): 99.0}))
    solving()
    settle()
    assert window.document.current is None and window.messages.error.isVisible() and window.messages.stale.isVisible()


def test_opening_another_project(window, solving, settle, span):
    window.workspace.asked.emit(Question("member", CASE, "M", "max", "Deck", 5.0))
    span.write_text(span.read_text().replace("value = 10.0", "value = 5.0"))
    window.document.open(span)
    assert window.document.outcome is None and window.diagrams.plots["M"].envelope is None
    assert not window.edit_menu.undo.isEnabled()
    solving()
    settle()
    assert_shows(window, 5.0)


def test_closing(window, solving, qapp):
    window.file_menu.may_discard = lambda: True
    assert window.close()
    last = window.document.outcome
    solving()
    window.document.solver.wait()
    qapp.processEvents()
    assert window.document.outcome is last and not window.workspace.busy
