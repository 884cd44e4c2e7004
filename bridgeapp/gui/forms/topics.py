"""The inspector's topics. A key goes to the topic that names the most of its path, and so always to one."""

from typing import NamedTuple

from bridgeapp.gui.forms.schema import Field, project_fields


class Topic(NamedTuple):
    title: str
    keys: tuple[str, ...]
    note: str


TOPICS = (
    Topic("Project", ("",), "The annex gives every code value. Change single ones under Code values."),
    Topic("Materials", ("materials",), "Values that are left empty come from the grade."),
    Topic("Deck", ("deck",), "Stations run along the alignment. Offsets are positive to the left of it."),
    Topic("Zones", ("deck.zones",), "Parts of the slab with their own thickness or stiffness. A later row wins."),
    Topic(
        "Edges, openings",
        ("deck.left_edge", "deck.right_edge", "deck.openings"),
        "An edge with points runs straight between them, inside the deck's greatest width.",
    ),
    Topic("Mesh", ("mesh",), "Loads and probes do not depend on where the mesh lines fall."),
    Topic("Girders", ("girders",), "Concrete that a girder shares with the slab counts once."),
    Topic("Edge beams", ("edge_beams",), "Flush with an edge. Their forces count with the nearest girder."),
    Topic("Cross-beams", ("cross_beams",), "Without offsets, one runs between the outer girders."),
    Topic("Supports, bearings", ("supports",), "Choose a support to see its bearings, pads, springs and columns."),
    Topic("Load cases", ("load_cases",), "Choose a case to see its loads. Loads are positive downwards."),
    Topic("Road, lanes", ("road",), "LM1 places its own lanes between the kerbs. A named lane is also loaded alone."),
    Topic("Vehicles", ("vehicles",), "Stand one in a load case, or run it under Moving vehicles."),
    Topic("Moving vehicles", ("road.vehicles",), "Each is driven alone, both ways. They need a road and a vehicle."),
    Topic("Footways", ("footways",), "Each carries the annex's footway load where that is adverse."),
    Topic("Rail, tracks", ("rail",), "Vertical train loads, with their dynamic factor."),
    Topic("Groups", ("groups",), "Your own sums and envelopes of actions. They do not change ULS or SLS."),
    Topic("Code values", ("overrides",), "An override replaces the annex's value. Empty it to go back."),
    Topic("Probes", ("probes",), "Named places whose results are listed."),
)


def _topic_of(field: Field) -> Topic:
    steps, by_key = [str(step) for step in field.path], {key: topic for topic in TOPICS for key in topic.keys}
    return next(by_key[key] for n in range(len(steps), -1, -1) if (key := ".".join(steps[:n])) in by_key)


def fields_of(topic: Topic) -> list[Field]:
    return [field for field in project_fields() if _topic_of(field) is topic]
