"""The plan editor under the mouse and keys. The deck runs from −1 to 11, is 4 m wide, and spans from 0 to 10."""

from math import cos, radians, sin, tan

import ezdxf
import numpy as np
import pytest
from PySide6.QtCore import QBuffer, QPoint, QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QWheelEvent
from PySide6.QtSvg import QSvgGenerator
from PySide6.QtTest import QTest
from pytest import approx
from shapely import Polygon

from bridgeapp.document.edits import changed
from bridgeapp.files.project import load as read
from bridgeapp.gui.plan.frame import Frame
from bridgeapp.gui.plan.outline import deck_from
from bridgeapp.gui.plan.paint import Pen
from solver.errors import ProjectError
from solver.plan import Plan

LEFT, Key, PLAIN = Qt.MouseButton.LeftButton, Qt.Key, Qt.KeyboardModifier.NoModifier


class Hand:
    def __init__(self, window):
        self.window, self.plan, self.canvas, self.document = window, window.plan, window.plan.canvas, window.document

    @property
    def project(self):
        return self.document.project

    def edit(self, changes):
        self.document.edit(changed(self.project, changes))

    def pixel(self, place):
        return place if isinstance(place, QPoint) else self.plan.pixel(*place)

    def press(self, place):
        QTest.mousePress(self.canvas, LEFT, PLAIN, self.pixel(place))

    def move(self, place):
        QTest.mouseMove(self.canvas, self.pixel(place))

    def release(self, place, held=PLAIN):
        QTest.mouseRelease(self.canvas, LEFT, held, self.pixel(place))

    def drag(self, start, end, held=PLAIN):
        end = self.pixel(end)
        self.press(start)
        self.move(end)
        self.release(end, held)

    def click(self, *places):
        for place in places:
            QTest.mouseClick(self.canvas, LEFT, PLAIN, self.pixel(place))

    def double(self, place):
        self.click(place)
        QTest.mouseDClick(self.canvas, LEFT, PLAIN, self.pixel(place))
        self.release(place)

    def key(self, key):
        QTest.keyClick(self.canvas, key)

    def use(self, command, *places):
        self.plan.commands[command].trigger()
        self.click(*places)

    def type(self, **values):
        for label, text in values.items():
            line = self.canvas.entry.inputs[label.replace("_", " ")]
            line.selectAll()
            QTest.keyClicks(line, text)
        QTest.keyClick(line, Key.Key_Return)

    def figure(self, title):
        self.canvas.repaint()
        return next(box for box, dimension in self.canvas.figures if title in dimension.title).center().toPoint()

    def vehicle(self, name):
        self.plan.vehicles.aboutToShow.emit()
        next(action for action in self.plan.vehicles.actions() if action.text().startswith(name)).trigger()


@pytest.fixture
def hand(blank, span, qapp):
    blank.document.open(span)
    blank.pages.setCurrentWidget(blank.plan)
    qapp.processEvents()
    return Hand(blank)


def test_a_dragged_abutment_takes_the_deck_and_its_load_along_in_one_step(hand):
    before = hand.document.text
    hand.press((10, 1))
    hand.move((9, 1))
    assert hand.document.text == before
    hand.release((8, 1))
    assert (hand.project.supports[1].station, hand.project.deck.end) == (8.0, 9.0)
    assert hand.project.load_cases[0].loads[0].stations == (0.0, 8.0)
    hand.document.undo()
    assert hand.document.text == before


def test_escape_and_another_edit_each_cancel_a_drag(hand):
    for interrupt in (lambda: hand.key(Key.Key_Escape), lambda: hand.edit({("deck", "thickness"): 0.6})):
        hand.press((10, 1))
        hand.move((8, 1))
        interrupt()
        hand.release((8, 1))
        assert hand.plan.board.project.supports[1].station == hand.project.supports[1].station == 10.0


def test_skew_is_dragged_by_a_handle_and_the_end_follows(hand):
    hand.click((10, 1))
    hand.drag((10, 2.4), (11.2, 2.4))
    assert hand.project.supports[1].skew == hand.project.deck.end_skew == 26.6  # atan(1.2 / 2.4)


def test_a_dimension_is_typed_with_a_decimal_comma(hand):
    hand.double(hand.figure("From S1 to S2"))
    hand.type(Length="12,5")
    assert (hand.project.supports[1].station, hand.project.deck.end) == (12.5, 13.5)
    hand.double(hand.figure("Greatest width"))
    hand.type(Width="6")
    assert (hand.project.deck.left, hand.project.deck.right, hand.project.road.left) == (3.0, -3.0, 2.5)


def test_a_bad_entry_stays_in_its_form(hand):
    before = hand.document.text
    hand.double((0, 1.5))
    for text, reason in (("wide", "is no number"), ("nan", "is no number"), ("7", "off the deck")):
        hand.type(Offset=text)
        assert hand.canvas.entry.isVisible() and reason in hand.canvas.entry.problem.text()
        assert hand.document.text == before
    hand.type(Offset="1.25")
    assert hand.project.bearings["B"][1].offset == 1.25 and not hand.canvas.entry.isVisible()


def test_a_drag_off_the_deck_is_refused_with_the_reason(hand):
    hand.drag((0, 1.5), (0, 3))
    assert hand.project.bearings["B"][1].offset == 1.5
    assert hand.plan.problem.isVisible() and "off the deck" in hand.plan.problem.text()


def test_text_that_is_not_applied_is_never_overwritten(hand):
    hand.document.set_text(hand.document.text + "# typed\n")
    hand.drag((10, 1), (8, 1))
    assert hand.document.text.endswith("# typed\n") and hand.project.supports[1].station == 10.0
    assert "not applied" in hand.plan.problem.text()


def test_snapping_to_a_feature_to_the_grid_and_to_nothing(hand):
    hand.edit({("supports", 0, "bearings", 1, "offset"): 1.037})
    hand.use("Girder", (5, 1.0))
    assert hand.project.girders[0].offset == 1.037
    hand.drag((4, 1.037), (4, 0.62))
    assert hand.project.girders[0].offset == hand.project.bearings["B"][1].offset == 0.6
    hand.key(Key.Key_S)
    hand.drag((4, 0.6), (4, 0.85))
    assert hand.project.girders[0].offset == approx(0.85, abs=1 / hand.canvas.frame.scale)


def test_parts_are_added_and_deleted(hand):
    hand.edit({("deck", "left"): 4.0})
    for command, places, grab, parts in (
        ("Support", [(4, 1)], (4, 1), lambda p: p.supports),
        ("Bearing", [(0.1, 3)], (0, 3), lambda p: p.bearings),
        ("Girder", [(4, 2.5)], (4, 2.5), lambda p: p.girders),
        ("Cross-beam", [(6, 1)], (6, 1), lambda p: p.cross_beams),
        ("Footway", [(4, 2), (4, 4)], (4, 3), lambda p: p.footways),
        ("Track", [(4, 2.5)], (4, 2.5), lambda p: p.rail.tracks if p.rail else ()),
    ):
        before = hand.project
        hand.use(command, *places)
        assert len(parts(hand.project)) == len(parts(before)) + 1, hand.plan.problem.text()
        hand.key(Key.Key_Escape)
        hand.click(grab)
        hand.key(Key.Key_Delete)
        assert hand.project == before, command


def test_kerbs_and_lanes(hand):
    hand.click((4, 1.5))
    hand.key(Key.Key_Delete)
    hand.use("Lane", (4, 0))
    assert hand.project.road is None and "Add a carriageway first" in hand.plan.problem.text()
    hand.use("Kerbs", (4, 2), (4, -2))
    hand.use("Lane", (4, 0.5))
    hand.drag((4, 2), (4, 1.8))
    road = hand.project.road
    assert (road.left, road.right, road.lanes[0].offset) == (1.8, -2.0, 0.3)  # the 3 m lane is pushed by the kerb


def test_an_opening_is_drawn_and_reshaped(hand):
    hand.use("Opening", (3, -1), (5, -1), (5, 1))
    hand.double((3, 1))
    assert Plan(hand.project.deck).void.area == approx(4)
    hand.drag((5, 1), (7, 1))
    assert Plan(hand.project.deck).void.area == approx(6)
    hand.drag((3, 0), (2, 0))
    assert Plan(hand.project.deck).void.area == approx(7)


def test_a_widening_edge_keeps_the_greatest_width(hand):
    hand.use("Edge point", (5, 3))
    assert hand.project.deck.left_edge == ((-1, 2), (5, 3), (11, 2)) and hand.project.deck.left == 3
    hand.drag((5, 3), (6, 2.5))
    assert hand.project.deck.left == 2.5 and hand.project.road.left == 1.5
    hand.key(Key.Key_Delete)
    assert hand.project.deck.left == 2


def test_drawn_loads_make_a_case_and_give_the_reactions_of_statics(hand, settle):
    settle()
    hand.key(Key.Key_P)
    hand.click((2, 1))
    assert len(hand.project.load_cases) == 1
    hand.type(Force="50")
    hand.key(Key.Key_L)
    hand.drag((4, -1), (8, -1))
    hand.type(Load="2,5")
    hand.key(Key.Key_A)
    hand.click((6, 0), (8, 0), (8, 1), (6, 1), (6, 0))
    hand.type(Pressure="3")
    hand.drag((2, 1), (3, 1))
    settle()
    assert hand.window.workspace.selection.choice.action == "Drawn loads"
    reaction = hand.document.current.supports["S2"].envelope("Drawn loads", "R").max
    assert reaction == approx(50 * 0.3 + 10 * 0.6 + 6 * 0.7, rel=1e-3)
    hand.key(Key.Key_Delete)
    assert [load.type for load in hand.project.load_cases[1].loads] == ["line", "area"]


def test_the_diagram_follows_a_dragged_vehicle(hand, settle, monkeypatch):
    """One axle at a on a 10 m span: M = P a (10 − a) / 10 under it."""
    workspace = hand.window.workspace
    hand.vehicle("Axle 400")
    hand.click((2, 0))
    assert [vehicle.name for vehicle in hand.project.vehicles] == ["Axle 400"]
    settle()
    workspace.selection.choose(action="ULS")
    text = hand.document.text
    hand.press((2, 0))
    assert workspace.selection.choice.action == "Axle 400"
    hand.canvas.repaint()
    with monkeypatch.context() as patch:
        patch.setattr(hand.canvas, "_structure", lambda *_: pytest.fail("the structure was drawn again"))
        for station in (3, 4, 5):
            hand.move((station, 0))
            hand.canvas.repaint()
            assert workspace.live.values("Deck")["M"].max() == approx(40 * station * (10 - station), rel=2e-3)
    assert hand.document.text == text
    hand.release((5, 0))
    hand.key(Key.Key_R)
    load = hand.project.load_cases[1].loads[0]
    assert (load.at, load.reverse, workspace.live.case) == ((5, 0), True, None)


def test_a_cut_is_trimmed_to_the_deck(hand, qtbot):
    hand.key(Key.Key_C)
    with qtbot.waitSignal(hand.window.workspace.line_drawn) as drawn:
        hand.drag((5, 3), (5, -3))
    assert drawn.args == [((5, 2), (5, -2))]


def test_a_curved_deck_is_in_true_plan_and_can_be_dragged(hand):
    hand.edit({("deck", "radius"): -15.0})
    places = [(-1, -2), (11, 2), (5, 0)]
    expected = Plan(hand.project.deck).xyz(*np.transpose(places))[:, :2]
    assert np.array([hand.canvas.frame.xy(place) for place in places]) == approx(expected)
    hand.drag((10, 1), (8, 1))
    assert hand.project.supports[1].station == 8.0


def test_zoom_pan_and_fit(hand, qapp):
    corner, other = hand.pixel((11, 2)), hand.pixel((0, 0))
    wheel = (QPoint(), QPoint(0, 240), Qt.MouseButton.NoButton, PLAIN, Qt.ScrollPhase.NoScrollPhase, False)
    qapp.sendEvent(hand.canvas, QWheelEvent(QPointF(corner), QPointF(corner), *wheel))
    assert (hand.pixel((11, 2)) - corner).manhattanLength() <= 2
    assert (corner - hand.pixel((0, 0))).x() == approx(1.44 * (corner - other).x(), abs=2)
    corner_now = hand.pixel((11, 2))
    hand.drag(QPoint(3, 3), QPoint(23, 13))
    assert hand.pixel((11, 2)) == corner_now + QPoint(20, 10)
    hand.key(Key.Key_F)
    assert hand.pixel((11, 2)) == corner


def test_the_outline_comes_from_a_turned_drawing_in_map_coordinates(hand, tmp_path):
    def surveyed(station, offset):
        c, s = cos(radians(35)), sin(radians(35))
        return 1000 * (500_000 + c * station - s * offset), 1000 * (6_400_000 + s * station + c * offset)

    drawing, lean = ezdxf.new(units=4), tan(radians(10))
    corners = [(-1, -2.5), (13 - 2.5 * lean, -2.5), (13 + 3.5 * lean, 3.5), (6, 2.5), (-1, 2.5)]
    for a, b in zip(corners, corners[1:] + corners[:1], strict=True):
        drawing.modelspace().add_line(surveyed(*a), surveyed(*b))
    drawing.modelspace().add_line(surveyed(-1, 0), surveyed(8, 0))
    drawing.saveas(tmp_path / "site.dxf")
    hand.plan.open_underlay(tmp_path / "site.dxf")
    underlay = hand.canvas.underlay
    hand.use("Align with the deck", *(underlay.transform.map(x, y) for x, y in underlay.traced.lines[-1].tolist()))
    assert hand.canvas.underlay.angle == approx(-35)
    hand.use("Take the deck outline from it", (4, 1))
    deck = hand.project.deck
    assert (deck.start, deck.end, deck.end_skew, deck.left, deck.right) == approx((-1, 13, 10, 3.5, -2.5), abs=2e-3)
    assert np.array(deck.left_edge) == approx(np.array(corners[:1:-1]), abs=2e-3)
    assert not deck.right_edge and hand.document.error is None


def test_a_bad_drawing_is_reported(hand, span):
    hand.plan.open_underlay(span)
    assert "span.toml" in hand.plan.problem.text() and "DXF" in hand.plan.problem.text()
    assert hand.canvas.underlay is None


def test_outlines_on_a_curve_and_outlines_that_are_no_deck(span):
    straight = read(span)
    frame, stations = Frame(1 / 30, 5.0), np.linspace(0, 12, 60)
    ring = [frame.xy((s, -2.0)) for s in stations] + [frame.xy((s, 3.0)) for s in stations[::-1]]
    project = changed(straight, {("deck", "radius"): 30.0})
    deck = changed(project, deck_from(project, frame, np.array([*ring, ring[0]]))).deck
    assert (deck.start, deck.end, deck.left, deck.right) == approx((0, 12, 3, -2), abs=3e-3)
    assert not (deck.left_edge or deck.right_edge or deck.start_skew)
    flared = [(-2, -5.5), (20, -5.5), (22, 7), (12, 5.5), (0, 5.5), (-2, -5.5)]
    deck = changed(straight, deck_from(straight, Frame(), np.array(flared))).deck
    assert Plan(deck).outline.area == approx(Polygon(flared).area, rel=1e-4)
    hook = [(0, 0), (10, 0), (10, 4), (2, 4), (2, 3), (8, 3), (8, 1), (0, 1), (0, 0)]
    with pytest.raises(ProjectError, match="The outline"):
        deck_from(straight, Frame(), np.array(hook, dtype=float))


def test_the_printed_plan_is_vectors_and_keeps_its_data(hand):
    (sheet,) = hand.plan.printables()[0].sheets()
    hand.drag((10, 1), (8, 1))
    buffer, picture = QBuffer(), QSvgGenerator()
    picture.setOutputDevice(buffer)
    with QPainter(picture) as painter:
        sheet.draw(painter, QRectF(0, 0, 700, 400))
    text = bytes(buffer.data()).decode()
    assert ">10.00<" in text and ">S2<" in text and "<image" not in text


def test_a_project_that_does_not_solve_is_still_drawn_and_picked(hand):
    sound, load = hand.project, ("load_cases", 0, "loads", 1)
    hand.window.workspace.selection.choose(action=sound.load_cases[0].name)
    for spoilt in (
        {("deck", "left"): -3.0},
        {("deck", "left"): -2.0, ("deck", "end"): -1.0},
        {("deck", "radius"): 0.0},
        {("deck", "radius"): 0.5},
        {("deck", "end"): 1.0, ("deck", "end_skew"): 70.0},
        {("road", "left"): -5.0, ("overrides", "nothing"): 1.0},
        {load: {"type": "vehicle", "vehicle": "none", "at": [0.0, 0.0]}, ("supports",): None},
    ):
        hand.document.edit(changed(sound, spoilt))
        hand.canvas.repaint()
        hand.click(hand.canvas.rect().center())
        assert hand.document.error and hand.canvas.figures, spoilt


def test_a_dragged_kerb_snaps_to_the_drawing(hand, tmp_path):
    drawing = ezdxf.new(units=6)
    drawing.modelspace().add_lwpolyline([(3, 1.763), (4, 1)])
    drawing.saveas(tmp_path / "kerb.dxf")
    hand.plan.open_underlay(tmp_path / "kerb.dxf")
    hand.drag((3, 1.5), (3, 1.8))
    assert hand.project.road.left == 1.763
    hand.use("Scale, rotate, move…")
    hand.type(Scale="0")
    assert "out of range" in hand.canvas.entry.problem.text()
    hand.type(Scale="2", Rotation="90", Move_along="1")
    assert hand.canvas.underlay.point_near((5.3, 2.4), 0.5) == approx((4.5 + 0.763, 1.3815 + 1))


def test_surfacing_that_is_left_behind_is_pointed_out(hand):
    hand.drag((11, -1), (12, -1))
    assert hand.plan.problem.isVisible() and "9.0 m² of the carriageway is bare" in hand.plan.problem.text()


def test_the_label_of_a_load_keeps_off_that_of_a_lane(hand, monkeypatch):
    hand.edit({("load_cases", 0, "loads", 0, "stations"): [6.0, 10.0]})  # its middle is where the lane is named
    boxes, write = {}, Pen.text
    monkeypatch.setattr(
        Pen, "text", lambda pen, text, *rest: boxes.update({text: write(pen, text, *rest)}) or boxes[text]
    )
    hand.window.workspace.selection.choose(action=hand.project.load_cases[0].name)
    hand.canvas.repaint()
    assert not boxes["10 kN/m²"].intersects(boxes["Middle"])
