from itertools import product

import numpy as np
from pytest import approx

from solver.traffic.search import choose_lanes


def test_the_lanes_chosen_are_the_best_of_all_that_do_not_overlap():
    """Against trying every position, or none, for each of three lanes that are four positions wide."""
    gains = np.random.default_rng(5).normal(0.5, 1.0, (40, 3, 11))
    chosen = choose_lanes(gains, np.maximum(np.arange(11) - 3, 0))

    def total(gain, lanes):
        placed = sorted(p for p in lanes if p >= 0)
        return sum(gain[n, p] for n, p in enumerate(lanes) if p >= 0) if all(np.diff(placed) >= 4) else -np.inf

    for gain, lanes in zip(gains, chosen, strict=True):
        assert total(gain, lanes) == approx(max(total(gain, other) for other in product(range(-1, 11), repeat=3)))
