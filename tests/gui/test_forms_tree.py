"""The load case tree, by mouse and keys."""

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QApplication, QLineEdit
from pytest import approx

from bridgeapp.document.edits import changed
from bridgeapp.gui import dialogs

LEFT, Key, Q = Qt.MouseButton.LeftButton, Qt.Key, "<b>q</b>"


@pytest.fixture
def panel(qtbot, window):
    window.activateWindow()
    qtbot.waitUntil(window.isActiveWindow)
    window.tree.tree.setFocus()
    return window.tree


def spot(panel, item):
    item = panel.items[item] if isinstance(item, str) else item
    box = panel.tree.visualItemRect(item)
    depth = node.depth if (node := panel.node(item)) else 0
    return QPoint(panel.tree.indentation() * (depth + 1) + 40, box.center().y())


def click(qtbot, panel, item):
    qtbot.mouseClick(panel.tree.viewport(), LEFT, pos=spot(panel, item))


def tick(qtbot, panel, name):
    qtbot.mouseClick(panel.tree.viewport(), LEFT, pos=spot(panel, name) - QPoint(30, 0))
    QApplication.processEvents()


def drag(qtbot, panel, item, target):
    viewport, end = panel.tree.viewport(), spot(panel, target)
    qtbot.mousePress(viewport, LEFT, pos=spot(panel, item))
    qtbot.mouseMove(viewport, end + QPoint(20, 0))
    qtbot.mouseMove(viewport, end)
    qtbot.mouseRelease(viewport, LEFT, pos=end)


def finish(qtbot, panel, text):
    editor = next(line for line in panel.tree.findChildren(QLineEdit) if line.isVisible())
    qtbot.keyClicks(editor, text)
    qtbot.keyClick(editor, Key.Key_Return)
    for _ in range(3):
        QApplication.processEvents()


def members(window):
    return {g.name: [(m.action, m.factor) for m in g.members] for g in window.document.project.groups}


def test_it_starts_on_uls_and_a_click_chooses_for_every_view(qtbot, window, panel):
    assert panel.tree.currentItem().text(0) == "ULS"
    assert panel.items["LM1 lane 1"].parent() is panel.items["LM1"]
    assert panel.items["LM1 in Middle"].parent().text(0) == "Named lanes"
    click(qtbot, panel, Q)
    assert window.workspace.selection.choice.action == Q
    window.workspace.selection.choose(action="LM1")
    assert panel.tree.currentItem() is panel.items["LM1"]


def test_a_new_case_shows_before_it_is_solved_and_is_then_chosen(qtbot, window, panel, settle):
    qtbot.keyClick(panel.tree, Key.Key_Insert)
    assert "Permanent load" in panel.items and window.document.current is None
    finish(qtbot, panel, "Kerbs")
    settle()
    assert window.workspace.selection.choice.action == window.document.project.load_cases[1].name == "Kerbs"


def test_a_case_chosen_elsewhere_before_the_first_results_stays_chosen(blank, span, settle):
    blank.document.open(span)
    blank.workspace.selection.choose(action=Q)
    assert blank.document.outcome is None and blank.tree.tree.currentItem().text(0) == Q
    settle()
    assert blank.workspace.selection.choice.action == blank.tree.tree.currentItem().text(0) == Q


def test_a_renamed_case_stays_chosen_and_a_taken_name_is_refused(qtbot, window, panel, settle):
    click(qtbot, panel, Q)
    qtbot.keyClick(panel.tree, Key.Key_F2)
    finish(qtbot, panel, "LM1")
    assert "has this name" in panel.message.text() and panel.tree.currentItem().text(0) == Q
    qtbot.keyClick(panel.tree, Key.Key_F2)
    finish(qtbot, panel, "Paving")
    settle()
    assert window.workspace.selection.choice.action == panel.tree.currentItem().text(0) == "Paving"


def test_dragged_groups_nest_with_their_factors(qtbot, window, panel, settle):
    """Statics: 2 × 1.5 × 500 kNm."""
    for name in ("Inner", "Outer"):
        panel.add_group.trigger()
        finish(qtbot, panel, name)
    drag(qtbot, panel, Q, "Inner")
    drag(qtbot, panel, "Inner", "Outer")
    assert panel.items["Inner"].parent() is panel.items["Outer"]
    for item, factor in ((panel.items["Inner"].child(0), "1,5"), (panel.items["Inner"], "2")):
        click(qtbot, panel, item)
        qtbot.keyClick(panel.tree, Key.Key_F2, Qt.KeyboardModifier.ShiftModifier)
        finish(qtbot, panel, factor)
    settle()
    assert window.document.current.probes["Midspan"].envelope("Outer", "M").max == approx(1500.0)
    drag(qtbot, panel, "Outer", "Inner")
    assert "would hold itself" in panel.message.text()
    drag(qtbot, panel, panel.items["Inner"].child(0), "Outer")
    drag(qtbot, panel, "LM1", "Inner")
    assert members(window) == {"Inner": [("LM1", 1)], "Outer": [("Inner", 2), (Q, 1.5)]}
    drag(qtbot, panel, "Inner", panel.items["Outer"].parent())
    assert members(window)["Outer"] == [(Q, 1.5)] and panel.items["Inner"].parent().text(0) == "Your groups"


def test_several_rows_are_dragged_at_once_and_the_rule_is_chosen(qtbot, window, panel):
    window.document.edit(changed(window.document.project, {("groups", 0): {"name": "G"}}))
    click(qtbot, panel, Q)
    qtbot.mouseClick(panel.tree.viewport(), LEFT, Qt.KeyboardModifier.ControlModifier, spot(panel, "LM1"))
    drag(qtbot, panel, Q, "G")
    assert members(window) == {"G": [(Q, 1), ("LM1", 1)]}
    rule = QPoint(panel.tree.columnViewportPosition(1) + 6, spot(panel, "G").y())
    qtbot.mouseClick(panel.tree.viewport(), LEFT, pos=rule)
    qtbot.mouseDClick(panel.tree.viewport(), LEFT, pos=rule)
    menu = QApplication.activePopupWidget()
    qtbot.mouseClick(menu, LEFT, pos=menu.actionGeometry(menu.actions()[1]).center())
    assert window.document.project.groups[0].rule == "envelope"


def test_a_case_that_is_switched_off_leaves_the_results(qtbot, window, panel, settle):
    before = window.document.text
    click(qtbot, panel, Q)
    tick(qtbot, panel, Q)
    settle()
    assert Q not in window.document.current.results.actions
    assert panel.description.text() == "Switched off" and window.workspace.selection.choice.action == Q
    tick(qtbot, panel, Q)
    settle()
    assert window.document.text == before and window.workspace.selection.choice.action == Q


def test_copy_group_and_delete(qtbot, window, panel, monkeypatch):
    asked = []
    monkeypatch.setattr(dialogs, "ask", lambda _, text, __: asked.append(text) or dialogs.Button.Yes)
    click(qtbot, panel, Q)
    qtbot.keyClick(panel.tree, Key.Key_D, Qt.KeyboardModifier.ControlModifier)
    qtbot.keyClick(panel.tree, Key.Key_G, Qt.KeyboardModifier.ControlModifier)
    finish(qtbot, panel, "G")
    assert members(window) == {"G": [(f"{Q} copy", 1)]}
    click(qtbot, panel, f"{Q} copy")
    qtbot.keyClick(panel.tree, Key.Key_Delete)
    assert 'in the group "G"' in asked[0] and members(window) == {"G": []} and f"{Q} copy" not in panel.items


def test_with_500_cases_an_edit_keeps_the_other_rows(window, panel):
    document = window.document
    cases = [{"name": f"C{n}", "kind": "variable", "combine": False} for n in range(500)]
    document.create(changed(document.project, {("load_cases",): cases}))
    first = panel.items["C0"]
    document.edit(changed(document.project, {("load_cases", 499, "name"): "Last"}))
    assert panel.items["C0"] is first and first.parent().childCount() == 500 and "Last" in panel.items
