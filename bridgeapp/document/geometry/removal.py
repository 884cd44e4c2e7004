"""Parts deleted with what belongs to them."""

from bridgeapp.document.edits import KeyPath, changed
from bridgeapp.document.geometry.follow import followed
from bridgeapp.document.geometry.ties import Changes, rails, same, track_offsets
from bridgeapp.document.name_edits import pruned
from bridgeapp.files.project import plain
from solver.errors import refuse
from solver.model import Project


def remove(project: Project, path: KeyPath) -> Project:
    """The part at a path of keys, and the probes, moving vehicles and members of groups that name it.

    A girder takes its bearings, a support its cross-beam, and a track the weight of its rails.
    """
    changes: Changes = {path: None}
    match path:
        case ("girders", int(n)):
            changes |= _bearings_under(project, project.girders[n].offset)
        case ("supports", int(n)) if (station := project.supports[n].station) is not None:
            beams = [beam for beam in project.cross_beams if not same(beam.station, station)]
            changes["cross_beams",] = beams or None
        case ("supports", int(n), "bearings", int(m)) if len(project.supports[n].bearings) == 1:
            place = f'bearings["{project.supports[n].bearings[m].name}"]'
            raise refuse(place, "it is the last bearing of its support", "Delete the support instead.")
        case ("rail", "tracks", int(n)):
            others = track_offsets(project)
            own = rails(project, others.pop(n)).keys() - rails(project, *others).keys()
            changes = {path if others else ("rail",): None}
            changes |= {("load_cases", c, "loads", m): None for c, m in sorted(own, reverse=True)}
    return pruned(project, followed(project, changes))[0]


def remove_columns(project: Project, number: int) -> Project:
    bearings = project.supports[number].bearings
    return changed(project, {("supports", number, "bearings", n, "column"): None for n in range(len(bearings))})


def _bearings_under(project: Project, offset: float) -> Changes:
    """They go where two others remain. The nearest takes over what a bearing held in plan."""
    changes: Changes = {}
    for n, support in enumerate(project.supports):
        bearings = plain(support.bearings)
        for bearing in [b for b in bearings if same(b["offset"], offset) and len(bearings) > 2]:
            bearings.remove(bearing)
            heir = min(bearings, key=lambda other: abs(other["offset"] - offset))
            if set(bearing.get("fix") or "") - {"z"} and not (heir.get("column") and heir.get("fix") is None):
                heir["fix"] = "".join(axis for axis in "xyz" if axis in bearing["fix"] + (heir.get("fix") or "z"))
            changes["supports", n, "bearings"] = bearings
    return changes
