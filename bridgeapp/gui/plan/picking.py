"""Which features lie under the pointer."""

from collections.abc import Iterable

import shapely
from PySide6.QtCore import QPointF, Qt

from bridgeapp.gui.plan.feature import Feature
from bridgeapp.gui.plan.frame import Frame
from bridgeapp.gui.plan.snap import REACH

#: Small things before lines, and lines before the areas that they cross.
_FIRST = ("grip", "skew grip", "new grip", "point load", "vehicle", "other vehicle", "bearing")
_ON_A_TIE = ("line load", "line support", "support", "opening", "area load", "girder", "edge", "kerb")


def picked(frame: Frame, features: Iterable[Feature], at: QPointF) -> list[Feature]:
    """The likeliest first."""
    found, point = [], shapely.Point(at.x(), at.y())
    for feature in features:
        if not (feature.move or feature.fields or feature.removal):
            continue
        line = frame.trace(feature.points, feature.closed)
        pixels = [(pixel.x(), pixel.y()) for pixel in line.toList()]
        gap = point.distance(shapely.LineString(pixels) if len(pixels) > 1 else shapely.Point(pixels))
        areas = [line] if feature.closed else [frame.trace(shape, True) for shape in feature.shapes]
        within = [area for area in areas if area.containsPoint(at, Qt.FillRule.OddEvenFill)]
        tie = _ON_A_TIE.index(feature.kind) if feature.kind in _ON_A_TIE else len(_ON_A_TIE)
        if feature.kind in _FIRST and (gap <= REACH or within):
            found.append(((0, _FIRST.index(feature.kind), gap), feature))
        elif gap <= REACH - 1:
            found.append(((1, 0, gap + 0.3 * tie), feature))
        elif within and feature.kind != "lane":
            box = within[0].boundingRect()
            found.append(((2, 0, box.width() * box.height()), feature))
    return [feature for _, feature in sorted(found, key=lambda pair: pair[0])]
