"""Undo and redo as a list of texts."""

from hypothesis import given
from hypothesis import strategies as st

from bridgeapp.document.history import History


def test_a_step_keeps_its_label_both_ways():
    history = History()
    history.record("Move", "a")
    assert history.step("b", back=True) == "a" and history.later == [("Move", "b")]
    assert history.step("a", back=False) == "b" and history.earlier == [("Move", "a")]


def test_there_is_nothing_beyond_either_end():
    history = History()
    assert history.step("a", back=True) == history.step("a", back=False) == "a"
    assert not history.earlier and not history.later


def test_a_new_step_drops_what_was_undone():
    history = History()
    history.record("Move", "a")
    history.step("b", back=True)
    history.record("Add", "a")
    assert history.earlier == [("Add", "a")] and not history.later


def test_typing_is_one_step_until_something_else_happens():
    history = History()
    history.record("Type", "", merge=True)
    history.record("Type", "a", merge=True)
    history.close()
    history.record("Type", "ab", merge=True)
    history.record("Move", "abc")
    history.record("Move", "d")
    history.record("Type", "e", merge=True)
    assert [text for _, text in history.earlier] == ["", "ab", "abc", "d", "e"]


def test_typing_after_an_undo_is_a_step_of_its_own():
    history = History()
    history.record("Move", "a")
    history.record("Type", "b", merge=True)
    history.step("bc", back=True)
    history.record("Type", "b", merge=True)
    assert history.step("bd", back=True) == "b"


@given(st.lists(st.sampled_from(["edit", "undo", "redo"])))
def test_any_walk_is_a_place_in_a_list_of_texts(moves):
    history, text, texts, place = History(), "first", ["first"], 0
    for n, move in enumerate(moves):
        if move == "edit":
            history.record("Edit", text)
            text, place = str(n), place + 1
            texts[place:] = [text]
        else:
            text = history.step(text, back=move == "undo")
            place = max(place - 1, 0) if move == "undo" else min(place + 1, len(texts) - 1)
        assert text == texts[place]
