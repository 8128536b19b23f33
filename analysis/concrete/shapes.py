"""What a girder's outline gives at each station, alone and with its deck. Heights are above the girder's soffit."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ...model.bridge import Bridge
from ...model.concrete import ConcreteDesign, blend
from ...model.outline import Moments, Outline
from ...model.precast import with_deck
from ...model.torsion import rectangle_constant, st_venant
from ...model.trace import Array

FLANGE_REACH = 1 / 8  # of the span, on each side of the web (III 10.2.2, recalled)
_LAYERS = 120


class Shapes(NamedTuple):
    """Concrete alone, with no steel and no ducts. That cast in place counts by its modulus, unless it is named."""

    depth: Array
    area: Array
    centroid: Array
    inertia: Array
    cast_area: Array  # as it is
    cast_centroid: Array
    cast_inertia: Array
    whole_inertia: Array
    surface: Array  # the height of the deck's
    warm_area: Array  # of the deck, which a temperature difference acts on
    warm_centroid: Array
    web: Array
    level: Array  # of the centroid, or else of the web's nearest end
    flow_alone: Array  # Q/I there
    flow_whole: Array
    torsion_constant: Array
    torsion_modulus: Array  # for the sides of the web
    web_share: Array  # of the torsion constant


class Layers(NamedTuple):
    """By place and layer."""

    heights: Array
    areas: Array
    cast_areas: Array


def shapes_at(
    bridge: Bridge, design: ConcreteDesign, index: int, stations: Array, inside: Array | None = None
) -> tuple[Shapes, Layers]:
    outlines, shares = blend(bridge.girders[index], stations, inside)
    reach, ratio = FLANGE_REACH * bridge.girders[index].spans[0], design.moduli[2] / design.moduli[0]
    warm = None if bridge.composite else bridge.deck.thickness
    measured = [
        measure(own, with_deck(bridge, index, own, reach)[0], with_deck(bridge, index, own)[1], ratio, warm) for own in outlines
    ]
    figures, layers = (np.array(part) for part in zip(*measured, strict=True))
    return Shapes(*(shares @ figures).T), Layers(*np.einsum("so,okl->ksl", shares, layers))


@lru_cache(maxsize=256)
def measure(outline: Outline, cast: tuple[Outline, ...], whole: Outline, ratio: float, warm: float | None) -> tuple[Array, Array]:
    """A row of `Shapes`, and one of `Layers`. `warm` is the depth of the deck, if that is the member's own flange."""
    alone, added, depth, web = outline.moments, Moments.of(cast), -outline.bottom, outline.web
    both = alone.plus(added, ratio)

    def above(level: float, with_cast: bool) -> Array:
        own = np.array([[each.above(level, power) for power in (0, 1)] for each in (outline, *cast)])
        return np.asarray(own[0] + with_cast * ratio * own[1:].sum(axis=0))

    level = float(np.clip(both.centroid, web.low, web.high))
    flows = [abs(above(level, part is both) @ (-part.centroid, 1.0)) / part.inertia for part in (alone, both)]
    warm_area, warm_first = above(-warm, True) if warm else (ratio * added.area, ratio * added.first)
    torsion, clear = st_venant(whole), min(web.width, web.high - web.low) / 2
    top = max(each.array[:, 1].max() for each in (outline, *cast))
    figures = [
        *(depth, alone.area, depth + alone.centroid, alone.inertia, added.area, depth + added.centroid, added.inertia, both.inertia),
        *(depth + (0.0 if warm else top), warm_area, depth + warm_first / warm_area, web.width, depth + level, *flows),
        *(torsion.constant, torsion.modulus(web.low + clear, web.high - clear), min(rectangle_constant(web.width, depth) / torsion.constant, 1.0)),
    ]  # fmt: skip
    edges = outline.bottom + (top + depth) * (1 - np.cos(np.linspace(0, np.pi, _LAYERS + 1))) / 2  # thinnest at the faces
    areas = [-np.diff(sum((each.above(edges) for each in part), 0 * edges)) for part in ([outline], cast)]
    return np.array(figures), np.array([depth + (edges[:-1] + edges[1:]) / 2, *areas])
