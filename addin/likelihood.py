"""How usual a bridge's plates and deck are, which tells between two units of length that both make it plausible."""

from collections.abc import Sequence

import numpy as np

from ..model.plates import ISection, nominal
from ..model.text import Text
from ..recognition.plate_girder import Recognised
from .plausibility import DECKS, SPANS

# Each range is narrower than from a cm to an inch, so that it holds in one unit at most.
_USUAL_DECKS, _USUAL_WEBS = (160.0, 360.0), (8.0, 20.0)
_USUAL_RIBS, _USUAL_PRECAST_SPANS = (160.0, 400.0), (18_000.0, 45_000.0)
_SIXTEENTH = 25.4 / 16


def oddities(bridges: Sequence[Recognised]) -> int:
    """Of the oddest bridge: how many are unusual, of its deck's thickness, its thinnest web and its plates' gauges."""
    return max(map(_oddities, bridges))


def _oddities(found: Recognised) -> int:
    if found.bridge.concrete:
        web = min(section.web.thickness for section in _sections(found))
        sizes = (found.bridge.deck.thickness, _USUAL_DECKS), (web, _USUAL_RIBS), (found.bridge.spans[0], _USUAL_PRECAST_SPANS)
        return sum(not least <= size <= most for size, (least, most) in sizes)
    odd = found.deck_measured and not _USUAL_DECKS[0] <= found.bridge.deck.thickness <= _USUAL_DECKS[1]
    if not (sections := _sections(found)):
        return odd + 2
    thicknesses = {plate.thickness for section in sections for plate in section.plates}
    whole = np.mean([t % 1 == 0 for t in thicknesses])
    sixteenths = np.mean([t == nominal(round(t / _SIXTEENTH) * _SIXTEENTH) for t in thicknesses])
    web = min(section.web.thickness for section in sections)
    return odd + (not _USUAL_WEBS[0] <= web <= _USUAL_WEBS[1]) + bool(max(whole, sixteenths) < 0.8)


def _sections(found: Recognised) -> list[ISection]:
    return [segment.section for girder in found.bridge.girders for segment in girder.segments]


def may_scale(bridges: Sequence[Recognised], scale: float) -> bool:
    """Whether one could still be plausible at that scale, and so is worth recognising again."""
    return any(
        SPANS[0] <= scale * max(found.bridge.spans) / 1000 <= SPANS[1]
        and (not found.deck_measured or DECKS[0] <= scale * found.bridge.deck.thickness <= DECKS[1])
        for found in bridges
    )


def main_sizes(found: Recognised) -> Text:
    span = f"{max(found.bridge.spans) / 1000:.4g} m"
    sizes = [Text(f"a span of {span}", f"支間長 {span}")]
    if web := min((section.web.thickness for section in _sections(found)), default=None):
        sizes.append(Text(f"a web of {web:g} mm", f"腹板厚 {web:g} mm"))
    if found.deck_measured:
        sizes.append(Text(f"a deck of {found.bridge.deck.thickness:g} mm", f"床版厚 {found.bridge.deck.thickness:g} mm"))
    return Text(" and ".join(", ".join(size.en for size in sizes).rsplit(", ", 1)), "、".join(size.ja for size in sizes))
