"""Tells what a model with no girders that can be checked shows instead, so that its refusal can say so."""

from collections import Counter
from itertools import pairwise

import numpy as np
import shapely

from ..model.spacing import clusters
from ..model.text import Text
from ..model.trace import Array
from .layout import NOTHING
from .scene import Indices, Scene, Span, Z, merged

_ONLY_I = Text(
    " Only steel I girders and concrete T or I girders can be checked.",
    "照査できるのは鋼I桁と、コンクリートのT桁・I桁の橋のみです。",
)
_STRAIGHT = Text(
    " They can be checked only as a simple span of straight, parallel, solid ones, with air between them.",
    "コンクリート桁は、直線で互いに平行な充実断面の桁が、間隔をあけて並ぶ単純桁のみ照査できます。",
)
_EXPORT = Text(" Export the superstructure as solids.", "上部工をソリッドとして出力してください。")


def _saying(en: str, ja: str, remedy: Text) -> Text:
    return Text(en + remedy.en, ja + remedy.ja)


SLAB = _saying("this looks like a slab bridge.", "床版橋のようです。", _ONLY_I)
CONCRETE = _saying("this looks like a bridge of concrete girders.", "コンクリート桁の橋のようです。", _STRAIGHT)
CONCRETE_BOX = _saying("this looks like a concrete box girder.", "コンクリート箱桁のようです。", _ONLY_I)
STEEL_BOX = _saying("this looks like a bridge of steel box girders.", "鋼箱桁の橋のようです。", _ONLY_I)
DECK = _saying("there is a deck, but no girders under it.", "床版はありますが、その下に主桁がありません。", _EXPORT)
WEBS = _saying(
    "there are long upright plates, but no girders: an I girder needs a top and a bottom flange on its web.",
    "長い鉛直の板はありますが、主桁がありません。I桁には腹板に接する上下のフランジが必要です。",
    _EXPORT,
)
UPRIGHT = Text(
    "there are no girders, only a deck or a wall that stands on edge. Export the superstructure with its Z axis up.",
    "主桁がなく、床版または壁のような物が鉛直に立っています。Z 軸を上向きにして上部工を出力してください。",
)

_SHORTEST, _NARROWEST, _WIDEST = 4000.0, 2500.0, 45_000.0  # a deck; anything wider is the ground
_DEEPEST = 4000.0  # anything deeper is a pier
_RIB = 300.0  # below the slab beside it
_PLATE = 80.0
_SLAB, _CARRIED_SLAB = 450.0, 300.0  # one that can span; the second, if it stands on piers
_STEP = 100.0
_MOST_TRACED, _MOST_PARTS = 10, 500


def diagnose(world: Scene, has_webs: bool) -> Text:
    size = np.nan_to_num(world.boxes[1] - world.boxes[0])
    parts = np.flatnonzero(np.hypot(size[:, 0], size[:, 1]) > 1500)
    parts = parts[np.argsort(-world.surfaces[parts], kind="stable")[:_MOST_PARTS]]
    outlines, heights = _outlines(world, parts), size[parts, 2]
    quarters, areas = shapely.length(outlines) / 4, shapely.area(outlines)
    lengths = quarters + np.sqrt(np.maximum(quarters**2 - areas, 0))  # of a rectangle with that area and perimeter
    widths = areas / lengths
    plan = shapely.union_all(shapely.buffer(outlines[(widths > 900) & (widths < _WIDEST)], 40.0, join_style="mitre"))
    decks = shapely.get_parts(plan.buffer(-_NARROWEST / 2).buffer(_NARROWEST / 2, join_style="mitre"))
    if len(decks := decks[shapely.area(decks) > _SHORTEST * _NARROWEST]):
        return kind_of(world, max(decks, key=shapely.area), has_webs)
    if ((lengths > _SHORTEST) & (heights > _SHORTEST) & (widths < _NARROWEST)).any():
        return UPRIGHT
    if has_webs:
        return WEBS
    return CONCRETE if ((lengths > 2 * _SHORTEST) & (heights > 400) & (widths > 2 * _PLATE)).sum() > 1 else NOTHING


def _outlines(world: Scene, parts: Indices) -> np.ndarray:
    """In plan. Only the first few, which may be long and curved, are worth more than their convex hulls."""
    outlines = []
    for rank, part in enumerate(parts.tolist()):
        own = slice(*np.searchsorted(world.part, [part, part + 1]))
        triangles = world.corners[own][world.normals[own, 2] ** 2 > 1][:, :, :2]
        if rank < _MOST_TRACED and 0 < len(triangles) < 3000:
            outlines.append(shapely.union_all(shapely.polygons(triangles), grid_size=0.5))
        else:
            outlines.append(shapely.LineString(world.corners[own][:, :, :2].reshape(-1, 2)).convex_hull)
    return shapely.buffer(np.array(outlines, dtype=object), 1.0, join_style="mitre")


def kind_of(world: Scene, deck: shapely.Geometry, has_webs: bool) -> Text:
    """By rows of upright rays across a deck's outline. An approach slab may take up most of them."""
    a, b, c = shapely.get_coordinates(shapely.oriented_envelope(deck))[:3]
    across, along = sorted((a - b, c - b), key=lambda side: float(side @ side))
    width, length = float(np.linalg.norm(across)), float(np.linalg.norm(along))
    kinds: Counter[Text | None] = Counter()
    thicknesses, carried = [], False
    for share in np.linspace(0.02, 0.98, int(np.clip(length / 1500, 9, 40))):
        places = b + share * along + np.arange(0, 1, _STEP / width)[:, None] * across
        places = places[shapely.contains_xy(deck, *places.T)]
        rays = world.pierce(np.column_stack([places, np.full(len(places), world.corners[0, 0, 2])]), Z)
        if columns := [merged(spans, 60.0)[::-1] for spans in rays if spans]:
            kinds[_row_kind(columns)] += 1
            thicknesses.append(np.median([column[0].length for column in columns]))
            carried |= any(run.length > 1000 and run.high > column[0].low - 600 for column in columns for run in column[1:])
    for kind in (STEEL_BOX, CONCRETE_BOX, CONCRETE):
        if kinds[kind] > max(2, kinds.total() / 6):
            return kind
    if has_webs:
        return WEBS
    if not thicknesses or (thickness := float(np.median(thicknesses))) > _DEEPEST:
        return NOTHING
    return SLAB if thickness >= (_CARRIED_SLAB if carried or max(thicknesses) > thickness + 1000 else _SLAB) else DECK


def _row_kind(columns: list[list[Span]]) -> Text | None:
    """Each column holds its bodies from the top down."""
    soffits, depths = np.array([(column[0].low, column[0].length) for column in columns]).T
    below = [[run for run in column[1:] if _RIB < column[0].high - run.low < _DEEPEST] for column in columns]
    if any(len(run) * _STEP > 1000 for run in _runs(np.array([any(run.length < _PLATE for run in runs) for runs in below]))):
        return STEEL_BOX
    thin = np.flatnonzero(depths < np.quantile(depths, 0.2) + _RIB / 2)
    deep = soffits < np.interp(np.arange(len(columns)), thin, soffits[thin]) - _RIB
    ribs = [run for run in _runs(deep & (depths < _DEEPEST)) if len(run) * _STEP < _NARROWEST]
    if len(ribs) < 2:
        return None
    closed = (all(below[a[-1] + 1 : b[0]]) and b[0] - a[-1] > 5 for a, b in pairwise(ribs))
    return CONCRETE_BOX if any(closed) else CONCRETE


def _runs(marked: Array) -> list[np.ndarray]:
    found = np.flatnonzero(marked)
    return [found[group] for group in clusters(found, 1)]
