"""A trace in words and rows, for the panel and its sheet alike."""

from bridgeapp.document.tracing import Traced
from bridgeapp.scene.numbers import figure
from solver.fem.responses import UNITS
from solver.results.trace import Trace


def headline(trace: Trace) -> str:
    return f"{trace.action}: {trace.side} {trace.effect} = {figure(trace.value)} {trace.unit}"


def circumstances(traced: Traced) -> str:
    """The place, and the expression and traffic group that govern."""
    choices = ", ".join(f"expression {c}" if c.startswith("6.") else c for c in dict.fromkeys(traced.trace.choices))
    return f"{traced.place}." + (f" Governed by {choices}." if choices else "")


def concurrent(trace: Trace) -> str:
    others = (
        f"{name} {figure(value)} {UNITS[name]}" for name, value in trace.concurrent.items() if name != trace.effect
    )
    return "Concurrent: " + ", ".join(text.replace(" ", "\u00a0") for text in others)


def share_headings(trace: Trace) -> list[str]:
    return ["Action", "Unfactored", "Factor", f"Share [{trace.unit}]"]


def share_rows(trace: Trace) -> list[list[str]]:
    """The last row is the value. A Wood–Armer moment of the wrong sign has a row that takes it back to zero."""
    scale = max([abs(trace.value), *(abs(share.value) for share in trace.shares)]) / 10  # a fifth digit, to add up by
    rows = [
        [
            share.source,
            figure(share.value / share.factor, scale),
            f"{round(share.factor, 4):g}".replace("-", "−"),
            figure(share.value, scale),
        ]
        for share in trace.shares
        if share.factor
    ]
    total = sum(share.value for share in trace.shares)
    if trace.effect.endswith("_wa") and total and not trace.value:
        rows.append(["This face needs no steel", "", "", figure(-total, scale)])
    return [*rows, ["Total", "", "", figure(trace.value, scale)]]


def surface_title(trace: Trace) -> str:
    """A Wood–Armer moment is traced on the surface of the sum that governs it."""
    return f"Influence on {trace.effect[:2]} ± mxy" if trace.effect.endswith("_wa") else f"Influence on {trace.effect}"


def surface_unit(trace: Trace) -> str:
    return f"{trace.unit} per kN"
