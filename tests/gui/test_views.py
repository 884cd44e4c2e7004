"""What the window shows. The span is 10 m, with 40 kN/m of its own and one lane of LM1."""

from pathlib import Path

import numpy as np
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QApplication, QLabel
from pytest import approx

from bridgeapp.gui import theme
from bridgeapp.gui.panels.diagrams import read_out

LEFT = Qt.MouseButton.LeftButton


def click_action(qtbot, window, name):
    tree = window.tree.tree
    qtbot.mouseClick(tree.viewport(), LEFT, pos=tree.visualItemRect(window.tree.items[name]).center())


def pick(box, value):
    box.setCurrentIndex(box.findData(value))
    box.activated.emit(box.currentIndex())


def labels(window, effect):
    return [label.toPlainText() for label in window.diagrams.plots[effect].labels]


def spot(window, effect, station, value):
    scene = window.diagrams.plots[effect].item.vb.mapViewToScene(QPointF(station, value))
    return window.diagrams.canvas.mapFromScene(scene)


def pixels(window):
    image = window.view.viewport.picture().convertToFormat(QImage.Format.Format_RGBA8888)
    return np.frombuffer(image.constBits(), np.uint8).reshape(-1, 4)[:, :3].astype(int)


def test_it_starts_on_uls_with_its_warnings_and_fits_a_laptop(window):
    assert window.tree.tree.currentItem().text(0) == window.diagrams.title.text() == "ULS"
    assert window.tree.items["LM1 lane 1"].parent() is window.tree.items["LM1"]
    assert window.tree.items["LM1 in Middle"].parent().text(0) == "Named lanes"
    assert window.messages.notes.isVisible() and "Wheels are point loads" in window.messages.notes.text()
    assert "govern ULS (6.10, gr1a): Whole deck, max M" in window.view.caption.text()
    assert (window.width(), window.height()) == (1366, 700)
    assert all(label.textFormat() == Qt.TextFormat.PlainText for label in window.findChildren(QLabel))


def test_choosing_in_the_tree_changes_every_view(qtbot, window, settle):
    """Statics: qL²/8 = 500 kNm and qL/2 = 200 kN."""
    before = pixels(window)
    click_action(qtbot, window, "<b>q</b>")
    settle()
    assert labels(window, "M") == ["500.0 at 5.00 m"]
    assert labels(window, "V") == ["200.0 at 0.00 m", "−200.0 at 10.00 m"]
    rows = [window.reactions.table.texts(n)[:3] for n in range(window.reactions.table.rowCount())]
    assert rows == [["A", "", "100.0"], ["B", "", "100.0"], ["S1 total", "", "200.0"], ["S2 total", "", "200.0"]]
    assert window.probes.table.texts(0)[:5] == ["Midspan", "M", "500.0", "500.0", "kNm"]
    assert window.view.field.title.startswith("<b>q</b>") and "those of <b>q</b>" in window.view.caption.text()
    assert (pixels(window) != before).any(axis=1).mean() > 0.01


def test_the_contours_have_exactly_the_colours_of_the_legend(window):
    table = window.view.viewport.stage.layers["contours"][0].GetMapper().GetLookupTable()
    colour = 255 * np.array(table.GetTableValue(table.GetNumberOfTableValues() - 3)[:3])
    with_deck = (np.abs(pixels(window) - colour).max(axis=1) <= 2).sum()
    window.view.viewport.stage.layers["contours"][0].VisibilityOff()
    legend_alone = (np.abs(pixels(window) - colour).max(axis=1) <= 2).sum()
    assert with_deck > 2 * legend_alone > 0


def test_wood_armer_min_is_the_top_steel_and_the_deflected_shape_states_its_scale(window, settle):
    pick(window.view.effect, "my_wa")
    pick(window.view.side, "min")
    window.view.deflected.setChecked(True)
    settle()
    assert window.view.field.title.endswith("top steel")
    assert window.view.field.values == approx(window.document.current.slab.envelope("ULS", "my_wa").min)
    assert "Envelope of min w, not one simultaneous shape: scale" in window.view.caption.text()


def test_hovering_reads_the_envelope_with_concurrent_forces(qtbot, window, settle):
    click_action(qtbot, window, "<b>q</b>")
    settle()
    qtbot.mouseMove(window.diagrams.canvas.viewport(), spot(window, "M", 2.5, 100))
    qtbot.waitUntil(lambda: "station 2.50 m" in window.diagrams.reading.text())
    assert "max M 375.0 kNm with V 100.0\u00a0kN" in window.diagrams.reading.text()
    shear = window.diagrams.plots["V"].envelope
    assert "Just before station 0.00 m\nmax V 0 kN" in read_out(shear, -0.01)[1]
    assert "Just after station 0.00 m\nmax V 200.0 kN" in read_out(shear, 0.01)[1]


def test_clicking_a_curve_draws_the_loads_of_its_peak(qtbot, window, settle):
    qtbot.mouseClick(window.diagrams.canvas.viewport(), LEFT, pos=spot(window, "V", 8.0, -900))
    settle()
    assert "min V" in window.view.caption.text() and window.view.peak.currentText() == "min V"
    wheels = [each.load.at[0] for each in window.workspace.governing.arrangement.loads if each.load.type == "point"]
    assert sorted(wheels) == approx([8.8, 8.8, 10, 10], abs=1e-3)


def test_torsion_is_drawn_on_request(window, settle):
    assert window.diagrams.plots["T"].envelope is None
    pick(window.view.peak, "max T")
    settle()
    assert [plot.envelope.effect for plot in window.diagrams.shown] == ["M", "V", "w", "T"]
    window.diagrams.extras["T"].setChecked(False)
    assert window.workspace.selection.choice.effect == "M"


def test_typing_greys_every_result_and_applying_renews_them(qtbot, window, settle):
    click_action(qtbot, window, "<b>q</b>")
    window.pages.setCurrentWidget(window.source)
    assert window.source.editor.find("value = 10.0")
    qtbot.keyClicks(window.source.editor, "value = 20.0")
    settle()
    assert window.diagrams.title.text().startswith("OUT OF DATE") and window.messages.stale.isVisible()
    assert window.diagrams.plots["M"].curves["max"].opts["pen"].color().name() == theme.STALE
    disabled = (window.reactions.table, window.probes.table, window.file_menu.report, window.file_menu.export)
    assert not any(part.isEnabled() for part in disabled)
    assert not window.view.viewport.stage.layers["contours"] and not window.view.viewport.stage.layers["loads"]
    qtbot.mouseClick(window.source.apply, LEFT)
    settle()
    assert labels(window, "M") == ["1\u202f000 at 5.00 m"] and not window.messages.stale.isVisible()
    assert all(part.isEnabled() for part in disabled) and window.isWindowModified()


def test_copied_reactions_paste_as_numbers(qtbot, window):
    window.reactions.table.selectRow(4)
    qtbot.keyClick(window.reactions.table, Qt.Key.Key_C, Qt.KeyboardModifier.ControlModifier)
    headings, values = (line.split("\t") for line in QApplication.clipboard().text().split("\n"))
    expected = window.document.current.supports["S1"].envelope("ULS", "R").max
    assert (headings[2], values[0], float(values[2])) == ("R [kN]", "S1 total", approx(expected, abs=0.5))


def test_every_action_and_girder_of_a_varied_deck_is_shown(blank, settle):
    blank.document.open(Path(__file__).parents[1] / "scene" / "varied.toml")
    settle()
    pick(blank.diagrams.member, "Left")
    pick(blank.view.effect, "")
    blank.view.deflected.setChecked(True)
    for name, item in blank.tree.items.items():
        blank.tree.tree.setCurrentItem(item)
        settle()
        expected = blank.document.current.results.girder("Left").envelope(name, "M")
        assert blank.diagrams.plots["M"].curves["max"].yData == approx(expected.max)
        assert name in blank.view.caption.text()


def test_the_3d_view_reaches_the_screen_and_follows_the_mouse(qtbot, window, settle):
    """`picture` renders for itself, so only the screen shows whether the window paints."""
    viewport = window.view.viewport

    def on_screen():
        image = window.screen().grabWindow(viewport.surface.winId(), 0, 0, 200, 4).toImage()
        return image.pixelColor(100, 1).lightness() > 240

    qtbot.waitUntil(on_screen, timeout=60_000)
    window.pages.setCurrentWidget(window.source)
    window.pages.setCurrentWidget(window.view)
    qtbot.waitUntil(on_screen, timeout=60_000)
    camera = viewport.stage.renderer.GetActiveCamera()
    before = camera.GetDirectionOfProjection()
    qtbot.mousePress(viewport.surface, LEFT, pos=QPoint(100, 100))
    qtbot.mouseMove(viewport.surface, QPoint(160, 100))
    qtbot.mouseRelease(viewport.surface, LEFT, pos=QPoint(160, 100))
    click_action(qtbot, window, "LM1")
    settle()
    assert camera.GetDirectionOfProjection() != approx(before, abs=0.05)
    pick(window.view.view, "Above")
    assert camera.GetDirectionOfProjection() == approx(before)
