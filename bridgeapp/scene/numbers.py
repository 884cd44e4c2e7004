"""Numbers as an engineer reads them."""

from math import floor, log10


def figure(value: float, scale: float | None = None) -> str:
    """Four significant digits of `scale` (the value itself by default), three decimals at most, and never "−0"."""
    size = float(f"{abs(value if scale is None else scale):.4g}")
    decimals = min(max(3 - floor(log10(size)), 0), 3) if size >= 5e-4 else 0
    return f"{round(value, decimals) + 0.0:,.{decimals}f}".replace(",", "\u202f").replace("-", "−")


def tick(value: float) -> str:
    """A round number on an axis."""
    return f"{round(value, 9) + 0.0:,.8g}".replace(",", "\u202f").replace("-", "−")


def metres(value: float) -> str:
    return f"{round(value, 2) + 0.0:.2f} m".replace("-", "−")


def round_below(value: float) -> float:
    """The greatest of 1, 2 and 5 times a power of ten that does not exceed a positive value."""
    power = 10.0 ** floor(log10(value))
    return power * max(step for step in (1, 2, 5) if step * power <= value * (1 + 1e-9))
