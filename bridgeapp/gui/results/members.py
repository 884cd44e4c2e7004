"""The list that chooses the whole deck or one girder, for every view."""

from PySide6.QtWidgets import QComboBox

from bridgeapp.document.workspace import Workspace
from bridgeapp.gui.widgets import combo, offer
from bridgeapp.gui.wording import member_name


def member_box(workspace: Workspace, width: int) -> QComboBox:
    box, selection = combo({}, width), workspace.selection

    def choose() -> None:
        member = box.currentData()
        selection.compare(members=())
        selection.choose(member=member)

    box.activated.connect(choose)
    return box


def show_members(box: QComboBox, workspace: Workspace) -> None:
    outcome, members = workspace.document.outcome, workspace.selection.members
    offer(box, {name: member_name(name) for name in outcome.members} if outcome else {})
    box.setPlaceholderText(f"{len(members)} members" if len(members) > 1 else "")
    box.setCurrentIndex(box.findData(members[0]) if len(members) == 1 else -1)
