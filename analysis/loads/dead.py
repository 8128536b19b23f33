"""Dead loads: weighing the model, and carrying deck loads to the girders."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from ...model.basis import Basis, DeadLoad, DeckLoad, GirderLoad
from ...model.bridge import Band, Bridge
from ...model.text import Text
from ...model.trace import Array
from ..fe.grid import GAUSS

SLAB = Text("Deck slab", "床版")
HAUNCH = Text("Haunches and thickening", "ハンチ・増厚部")
STEEL = Text("Steel", "鋼重")
PLATES = Text("Girder plates", "主桁")
FITTINGS = Text("Stiffeners, fittings and laterals", "補剛材・添接板・横構など")
FRAMES = Text("Cross beams and sway frames", "横桁・対傾構")
FORMWORK = Text("Formwork", "型枠")
STRIPPING = Text("Formwork, removed", "型枠（撤去）")
PAVEMENT = Text("Pavement", "舗装")
KERB = Text("Kerb or parapet", "地覆・壁高欄")
PRECAST = Text("Precast girder", "主桁自重")
JOINTS = Text("Concrete between the flanges", "間詰め床版")
CROSS_BEAMS = Text("Cross beams", "横桁")
UNDER_DECK = (STEEL, PLATES, FITTINGS, FRAMES, PRECAST, CROSS_BEAMS)


@dataclass(frozen=True)
class Allowances:
    """What is added to the model's own weight, or stands in for it."""

    pavement: float  # thickness on the carriageway
    footway_pavement: float
    formwork: float  # pressure
    steel: float | None = None  # per length of each girder
    beyond_bearings: bool = True


def weigh_deck(bridge: Bridge, basis: Basis, allowances: Allowances) -> list[DeadLoad]:
    deck = bridge.deck
    concrete, asphalt = basis["concrete_weight"] * 1e-6, basis["asphalt_weight"] * 1e-6
    formwork = allowances.formwork * deck.width
    paved = [(deck.carriageway, allowances.pavement), *((band, allowances.footway_pavement) for band in deck.footways)]
    on_deck = [
        DeckLoad(SLAB, "before", concrete * deck.thickness * deck.width, deck.edges, poured=True),
        DeckLoad(FORMWORK, "before", formwork, deck.edges),
        DeckLoad(STRIPPING, "after", -formwork, deck.edges),
        *(DeckLoad(PAVEMENT, "after", asphalt * thickness * (band[1] - band[0]), band) for band, thickness in paved),
        *(DeckLoad(KERB, "after", concrete * kerb.area, (kerb.centroid, kerb.centroid)) for kerb in deck.kerbs),
    ]
    return [replace(load, beyond_bearings=allowances.beyond_bearings) for load in on_deck if load.per_length]


def weigh(bridge: Bridge, basis: Basis, allowances: Allowances) -> list[DeadLoad]:
    """Of steel girders."""
    loads, concrete = weigh_deck(bridge, basis, allowances), basis["concrete_weight"] * 1e-6
    for index, girder in enumerate(bridge.girders):
        lines = [(HAUNCH, concrete * prism.area, prism.start, prism.end) for prism in girder.haunches]
        if allowances.steel is None:
            steel = basis["steel_weight"] * 1e-6
            spread = girder.fittings + sum(m.volume / 2 for m in bridge.laterals if index - m.bay in (0, 1))
            lines += [(PLATES, steel * s.volume / (s.end - s.start), s.start, s.end) for s in girder.segments]
            lines.append((FITTINGS, steel * spread / (girder.end - girder.start), girder.start, girder.end))
        else:
            steel = 0.0
            lines.append((STEEL, allowances.steel, girder.start, girder.end))
        loads += along_girder(bridge, index, lines, allowances)
        points: dict[float, float] = {}
        for station, frame in bridge.frames_on(index):
            points[station] = points.get(station, 0.0) + frame.volume / 2 * (concrete if frame.concrete else steel)
        loads += [GirderLoad(FRAMES, "before", index, force, at, at) for at, force in sorted(points.items()) if force]
    return loads


def along_girder(
    bridge: Bridge, index: int, lines: Iterable[tuple[Text, float, float, float]], allowances: Allowances
) -> Iterator[GirderLoad]:
    """From lines of title, intensity, start and end. They stop at the bearings, unless what lies beyond is weighed."""
    girder = bridge.girders[index]
    first, last = (girder.start, girder.end) if allowances.beyond_bearings else (girder.supports[0], girder.supports[-1])
    for title, intensity, start, end in lines:
        start, end = max(start, first), min(end, last)
        if intensity and end > start:
            yield GirderLoad(title, "before", index, intensity * (end - start), start, end, poured=title is HAUNCH)


def across(bridge: Bridge, band: Band) -> tuple[Array, Array]:
    """The offsets and shares of the line loads that stand for a load spread over a band."""
    if band[0] == band[1]:
        return np.array(band[:1]), np.ones(1)
    edges = bridge.strips(band, widest=band[1] - band[0])
    return (edges[:-1, None] + np.diff(edges)[:, None] * GAUSS).ravel(), np.repeat(np.diff(edges), 2) / (2 * np.ptp(edges))


def on_girders(bridge: Bridge, loads: Iterable[DeadLoad]) -> Iterator[GirderLoad]:
    """Every load as girder loads. A strip of deck is as long as the girders beside it, which differ on a skew or a curve."""
    limits = np.array([[girder.start, *girder.supports, girder.end] for girder in bridge.girders])
    for load in loads:
        if isinstance(load, GirderLoad):
            yield load
            continue
        offsets, weights = across(bridge, load.band)
        shares = bridge.shares(offsets)
        forces = load.per_length * (shares * weights[:, None]).T @ (shares @ np.diff(limits, axis=1))
        for (girder, part), force in np.ndenumerate(forces):
            if force and (load.beyond_bearings or 0 < part < forces.shape[1] - 1):
                start, end = limits[girder, part : part + 2]
                yield GirderLoad(load.title, load.stage, girder, float(force), start, end, load.poured)
