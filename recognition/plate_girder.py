"""Recognises a steel plate-girder bridge among plain solids."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from ..model.bridge import Bridge, Deck
from ..model.provenance import Note
from ..model.text import Refusal
from .bearings import find_bearings
from .bracing import find_bracing
from .covers import cover_volume, find_covers
from .deck import find_deck
from .fittings import weigh_fittings
from .girders import slivers
from .layout import Layout
from .notes import assumptions
from .source import Cable
from .stations import Found, as_bridge
from .stiffeners import find_stiffeners
from .supports import in_lines, place_supports
from .survey import Site
from .untidiness import untidiness


class NoDeck(Refusal):
    """`remedy` holds settings that stand in for the deck, so that `init` can write a form to fill in."""

    def __init__(self, cause: Refusal, girders_width: float) -> None:
        super().__init__(cause.text.en, cause.text.ja)
        edge = round(float(girders_width) / 2000 + 1, 2)
        self.remedy = {"deck": {"thickness_mm": 220, "edges_m": [-edge, edge], "carriageway_m": [-edge, edge]}}


@dataclass(frozen=True)
class Hints:
    """What the settings say about the layout, which everything else is measured from."""

    drop_girders: Sequence[str] = ()
    add_girders: Sequence[tuple[str, float]] = ()  # a girder to copy, and how far to the left the copy stands
    bearings: Mapping[str, Sequence[float]] = field(default_factory=dict)
    deck: Deck | None = None  # stands in for a deck that cannot be measured
    cast_on: bool | None = None  # the deck of concrete girders is a slab on them, and not their flanges


@dataclass(frozen=True)
class Recognised:
    """Plate grades still hold the file's material names, and a girder whose section never settles has no segments."""

    bridge: Bridge
    notes: tuple[Note, ...]
    deck_materials: tuple[str, ...]
    deck_measured: bool
    has_kerbs: bool
    elements: frozenset[str]  # all that were used or weighed
    cables: Callable[[], Sequence[Cable]] = tuple  # reads the tendons of the whole file


def recognise(site: Site, hints: Hints) -> Recognised:
    if isinstance(layout := site.found, Refusal):
        raise layout
    if not isinstance(layout, Layout):
        from .concrete.whole import recognise_concrete  # a steel bridge does not pay for importing it

        return recognise_concrete(layout, hints)
    # A girder that was added by the settings stands as the one that it copies.
    scene, places = layout.scene, edited([girder.y for girder in layout.girders], hints)
    originals = [layout.girders[index] for index, _ in places]
    girders = [
        own if y == own.y else replace(own, line=replace(own.line, y=y), parts=frozenset())
        for own, (_, y) in zip(originals, places, strict=True)
    ]
    bracing = find_bracing(scene, girders, curved=bool(layout.plan and layout.plan.bends))
    bearings = in_lines(girders, [find_bearings(scene, girder, bracing.xs_on(index)) for index, girder in enumerate(originals)])
    supports, notes = place_supports(girders, bearings, bracing, hints.bearings, lambda g: find_stiffeners(scene, g).vertical)
    steel = bracing.parts.union(*(girder.parts for girder in (*layout.girders, *layout.stringers)))
    steel = steel.union(*(slivers(layout.whole, girder) for girder in layout.girders))
    pads = {part for own in bearings for part in own.parts}
    covers, haunches = zip(*(find_covers(scene, girder, steel | pads) for girder in originals), strict=True)
    plates = {part for own in covers for part in own}
    uncovered = replace(layout, scene=scene.only(~np.isin(np.arange(len(scene.owner)), list(plates)))) if plates else layout
    try:
        deck = find_deck(uncovered, girders, supports, steel, edges_set=hints.deck is not None)
    except Refusal as refusal:
        if hints.deck is None:
            raise NoDeck(refusal, girders[0].y - girders[-1].y) from None
        deck = None
    used = steel.union(pads, plates, *haunches, *((deck.slab_parts, deck.upper_parts) if deck else ()))
    fittings, fitting_parts = weigh_fittings(layout.whole, girders, layout.stringers, used)
    fittings = [volume + cover_volume(scene, own) for volume, own in zip(fittings, covers, strict=True)]

    found = Found(layout, girders, bearings, supports, fittings, list(covers), bracing, deck)
    bridge = as_bridge(found, hints.deck)
    notes += assumptions(bridge, layout, any(s.fused for g in girders for s in g.samples), deck.widened if deck else (0.0, 0.0))
    notes += untidiness(found, bridge)
    materials = tuple(dict.fromkeys(scene.solid(part).material for part in sorted(deck.slab_parts))) if deck else ()
    elements = frozenset(scene.elements(used | fitting_parts))
    return Recognised(bridge, tuple(notes), materials, deck is not None, bool(deck and deck.has_kerbs), elements)


def edited(ys: Sequence[float], hints: Hints) -> list[tuple[int, float]]:
    """Drops and copies girders, named as the model alone numbers them. Each that is left has its original and its y."""
    by_name = {f"G{i + 1}": i for i in range(len(ys))}
    for name in (*hints.drop_girders, *(name for name, _ in hints.add_girders)):
        if name not in by_name:
            raise Refusal(
                f"model.add_girders or model.drop_girders names {name}, but the model has {', '.join(by_name)}.",
                f"model.add_girders または model.drop_girders の {name} はありません。主桁は {', '.join(by_name)} です。",
            )
    girders = [(i, ys[i]) for name, i in by_name.items() if name not in hints.drop_girders]
    girders += [(by_name[name], ys[by_name[name]] + shift) for name, shift in hints.add_girders]
    if len(girders) < 2:
        raise Refusal(
            "The structure is a mechanism: a single I girder takes no torsion, so any load beside it would overturn it. "
            "Export the other girders, or supply them with model.add_girders.",
            "構造が不安定です。I桁が1本だけではねじりに抵抗できず、偏心荷重で転倒します。他の主桁も出力するか、"
            "model.add_girders で追加してください。",
        )
    return sorted(girders, key=lambda girder: -girder[1])
