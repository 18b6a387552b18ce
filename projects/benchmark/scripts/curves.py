"""Learning curves as an SVG picture, with a panel for each language."""

from collections.abc import Iterator, Mapping, Sequence
from html import escape
from math import ceil, floor, log

# For each number of sentences, each system's score.
Curve = Mapping[int, Sequence[float]]

COLOURS = ("#0b62a4", "#c05600")
PANEL, HEIGHT, MARGIN = 220, 230, 40


def draw_curves(curves: Mapping[str, Curve], systems: Sequence[str]) -> str:
    width = PANEL * len(curves)
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{HEIGHT}" '
        'font-family="sans-serif" font-size="11" text-anchor="middle">',
        '<rect width="100%" height="100%" fill="white"/>',
    ]
    for number, (lang, curve) in enumerate(curves.items()):
        parts += [f'<g transform="translate({PANEL * number})">', *_panel(lang, curve), "</g>"]
    key = "".join(f'<tspan fill="{c}"> — {escape(s)}</tspan>' for s, c in zip(systems, COLOURS))
    parts.append(_text(width / 2, HEIGHT - 6, f"Accuracy by labelled sentences:{key}"))
    return "\n".join([*parts, "</svg>\n"])


def _panel(lang: str, curve: Curve) -> Iterator[str]:
    scores = [score for each in curve.values() for score in each]
    low, high = 10 * floor(min(scores) / 10), 10 * ceil(max(scores) / 10 + 0.001)
    first, last = log(min(curve)), log(max(curve) + 1)

    def x(size: int) -> float:
        return MARGIN + (PANEL - 1.5 * MARGIN) * (log(size) - first) / (last - first)

    def y(score: float) -> float:
        return MARGIN / 2 + (HEIGHT - 1.5 * MARGIN) * (high - score) / (high - low)

    yield _text(PANEL / 2, 13, escape(lang))
    for score in range(low, high + 1, 10):
        yield f'<path d="M{MARGIN} {y(score):.1f}H{PANEL - MARGIN // 2}" stroke="#ddd"/>'
        yield _text(MARGIN - 14, y(score) + 4, str(score))
    # Sizes that stand too close for two labels share the last one.
    for size in {round(x(size) / 20): size for size in curve}.values():
        yield _text(x(size), y(low) + 14, f"{size:,}")
    for system, colour in enumerate(COLOURS):
        points = " ".join(f"{x(size):.1f},{y(each[system]):.1f}" for size, each in curve.items())
        yield f'<polyline points="{points}" fill="none" stroke="{colour}" stroke-width="2"/>'


def _text(x: float, y: float, markup: str) -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}">{markup}</text>'
