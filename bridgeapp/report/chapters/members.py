"""The envelopes of the whole deck and of each girder."""

from collections.abc import Iterator

from bridgeapp.report.blocks import Block, Heading, Paragraph
from bridgeapp.report.chapters.governing import governing
from bridgeapp.report.chapters.summary import LIMIT_STATES
from bridgeapp.report.figures.diagrams import STYLES, diagram_figure
from bridgeapp.report.tables import DIAGRAMS, member_peaks
from bridgeapp.report.words import member_title
from solver import names
from solver.analysis import Results
from solver.results.envelopes import Member


def chapter(results: Results) -> Iterator[Block]:
    yield Heading("Envelopes", new_page=True)
    if not any(_acts(results.deck(), action) for action in results.actions):
        yield Paragraph("Nothing loads the deck, so all envelopes are zero.")
        return
    yield Paragraph(
        "Each action is drawn as its maximum and its minimum. Sagging and deflection are drawn downwards. The labels"
        " give the outermost peaks, and name the action unless it is the first in the legend. The table has the peaks"
        " of every action."
    )
    for n, name in enumerate(results.members):
        member, title = results.member(name), member_title(name)
        yield Heading(title, 2, new_page=n > 0)
        if _acts(member, names.ULS):
            yield diagram_figure(results.project, member, LIMIT_STATES, f"{title}: limit states.", 35)
        yield member_peaks(results, name)
        for what, actions in _families(results).items():
            acting = [action for action in actions if _acts(member, action)]
            for first in range(0, len(acting), len(STYLES)):
                own = acting[first : first + len(STYLES)]
                yield diagram_figure(results.project, member, own, f"{title}: {what}.", 30)
        yield from governing(results, member)


def _acts(member: Member, action: str) -> bool:
    envelopes = (member.envelope(action, effect) for effect in DIAGRAMS)
    return any(envelope.max.any() or envelope.min.any() for envelope in envelopes)


def _families(results: Results) -> dict[str, list[str]]:
    """What is drawn together. A group that is only one load model under another name is not drawn twice."""
    project = results.project

    def of_kind(kind: str) -> list[str]:
        return [action.name for action in results.actions.values() if action.kind == kind]

    apart = [case.name for case in project.active_cases if case.kind != "permanent" or not case.combine]
    groups = [names.PERMANENT, *([names.GR1A] if project.footways else [])]
    loads = [*of_kind("model"), *(group for group in groups if group in results.actions), *apart]
    shares = [name for name in of_kind("share") if name in (*names.NOTIONAL_LANES, names.REMAINING)]
    kinds = {
        "each notional lane's share of the LM1 envelope": shares,
        "each named lane or track alone": of_kind("lane"),
    }
    return {
        "load models, groups and cases, unfactored": loads,
        ", and ".join(text for text, actions in kinds.items() if actions): [*shares, *of_kind("lane")],
        "the project's own groups": of_kind("user group"),
    }
