"""Sums and choices of sources. No list of combinations is ever expanded.

Values are arrays [side, ..., column]. Side 0 is the maximum and 1 the minimum. Column 0 is the value itself and decides
every choice; further columns are concurrent values and follow it. A negative factor swaps the sides.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

import numpy as np

from solver.arrays import Floats
from solver.traffic.sources import Source


@dataclass(frozen=True)
class Sum:
    terms: tuple[tuple[float, "Node"], ...] = ()
    label: str = ""


@dataclass(frozen=True)
class Either:
    """The worst of the options; the first of equals."""

    options: tuple["Node", ...]


@dataclass(frozen=True)
class Leading:
    """Each pair is one action as it leads and as it accompanies. The worst one leads, and all others accompany it."""

    pairs: tuple[tuple["Node", "Node"], ...]


Node: TypeAlias = Source | Sum | Either | Leading


@dataclass(frozen=True)
class Action:
    """Anything that has an envelope. A "share" is a part of the arrangement that governs its `parent`."""

    name: str
    kind: Literal["case", "model", "share", "lane", "group", "combination", "user group"]
    description: str
    parent: str | None
    node: Node = field(repr=False)


def times(factor: float, node: Node) -> Sum:
    return Sum(((factor, node),) if factor else ())


def total(*nodes: Node, label: str = "") -> Sum:
    return Sum(tuple((1.0, node) for node in nodes), label)


def harm(values: Floats) -> Floats:
    """Column 0, signed so that larger is worse on both sides."""
    return np.stack([values[0, ..., :1], -values[1, ..., :1]])


def worse(one: Floats, other: Floats) -> Floats:
    return np.where(harm(other) > harm(one), other, one)


def evaluate(node: Node, sources: Mapping[Source, Floats], zero: Floats) -> Floats:
    if isinstance(node, Source):
        return sources[node]
    if isinstance(node, Sum):
        return sum(
            (factor * evaluate(term, sources, zero)[:: 1 if factor > 0 else -1] for factor, term in node.terms), zero
        )
    if isinstance(node, Either):
        worst = evaluate(node.options[0], sources, zero)
        for option in node.options[1:]:
            worst = worse(worst, evaluate(option, sources, zero))
        return worst
    accompanying = zero
    gain: Floats | None = None
    for leads, accompanies in node.pairs:
        along = evaluate(accompanies, sources, zero)
        accompanying, more = accompanying + along, evaluate(leads, sources, zero) - along
        gain = more if gain is None else worse(gain, more)
    return accompanying if gain is None else accompanying + gain


@dataclass(frozen=True)
class Recipe:
    """The choices behind one value: each source with its factor and side, and the labels passed on the way."""

    value: float = 0.0
    terms: tuple[tuple[float, Source, int], ...] = ()
    labels: tuple[str, ...] = ()

    def plus(self, factor: float, other: "Recipe") -> "Recipe":
        terms = tuple((factor * own, source, side) for own, source, side in other.terms)
        return Recipe(self.value + factor * other.value, self.terms + terms, self.labels + other.labels)


def recipe(node: Node, values: Mapping[Source, Floats], side: int) -> Recipe:
    """The choices that `evaluate` makes on one side, given each source's maximum and minimum."""
    sign = 1 - 2 * side
    if isinstance(node, Source):
        return Recipe(float(values[node][side]), ((1.0, node, side),))
    if isinstance(node, Either):
        return max((recipe(option, values, side) for option in node.options), key=lambda option: sign * option.value)
    if isinstance(node, Sum):
        result = Recipe(labels=(node.label,) if node.label else ())
        for factor, term in node.terms:
            result = result.plus(factor, recipe(term, values, side if factor > 0 else 1 - side))
        return result
    pairs = [(recipe(leads, values, side), recipe(accompanies, values, side)) for leads, accompanies in node.pairs]
    leader = max(range(len(pairs)), key=lambda n: sign * (pairs[n][0].value - pairs[n][1].value), default=0)
    result = Recipe()
    for n, (leading, accompanying) in enumerate(pairs):
        result = result.plus(1.0, leading if n == leader else accompanying)
    return result


def sources_of(node: Node) -> Iterator[Source]:
    if isinstance(node, Source):
        yield node
    elif isinstance(node, Sum):
        for _, term in node.terms:
            yield from sources_of(term)
    else:
        for option in node.options if isinstance(node, Either) else (n for pair in node.pairs for n in pair):
            yield from sources_of(option)
