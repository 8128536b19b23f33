"""Finds every bridge in a file, and keeps each clear of its neighbours."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np
import shapely

from ..model.spacing import clusters
from ..model.text import Refusal
from ..model.trace import Array
from .copies import with_copies_aligned
from .diagnosis import diagnose, kind_of
from .families import SHALLOW, Family, find_families, separate, slab_columns
from .layout import Layout, NoGirders, find_layout
from .mending import mended
from .misfits import refuse_misfits
from .other_spans import other_spans
from .polyline import as_xy, in_plan
from .scene import Mask, Scene, Solid
from .simple_rows import simple_spans
from .tracks import FIELD_JOINT, SHARPEST_KINK, Track, find_tracks
from .webs import PlateFaces, plate_faces
from .wires import light_scene

if TYPE_CHECKING:
    from .concrete.groups import Ribs

_AROUND = 3000.0  # above, below or beside a bridge's girders, what runs along is its own
_OVERHANG = 4500.0


@dataclass(frozen=True)
class Site:
    """A structure that spans, and either its girders or the reason why it cannot be checked."""

    name: str
    centre: Array  # in the file's coordinates
    length: float
    found: "Layout | Ribs | Refusal"


def survey(solids: Sequence[Solid], reverse: bool, explain: bool = True) -> list[Site]:
    """The bridges are named in order along the longest of them, then from left to right, then upward; `reverse` changes no name.

    It takes time to `explain` what a model with no girders shows instead, and most of all at a wrong scale.
    """
    if not solids:
        raise NoGirders
    whole = with_copies_aligned(mended(light_scene(solids)))
    world = whole.without_wires()
    faces = plate_faces(world)
    found = _layouts(whole, world, faces, reverse)
    families, has_steel = [family for family, _ in found], any(layout for _, layout in found)
    known = shapely.union_all([family.footprint for family in families]).buffer(_OVERHANG)
    concrete = _concrete_spans(world, known if has_steel else shapely.Polygon(), reverse)
    if not has_steel and not concrete:
        raise NoGirders(diagnose(world, has_webs=bool(found))) if explain else NoGirders()
    sites = [Site("", span.centre, span.length, span) for span in concrete]
    for family, layout in found:
        others = [
            other for other in families if other is not family and shapely.dwithin(other.footprint, family.footprint, 15_000)
        ]
        centre = np.mean([track.middles[len(track.middles) // 2] for track in family.main], axis=0)
        outcome = (
            _among(world, faces, family, layout, others) if layout else NoGirders(kind_of(world, family.footprint, has_webs=True))
        )
        sites.append(Site("", centre, family.middle.length, outcome))
    known = shapely.union_all([known, *(span.footprint.buffer(_OVERHANG) for span in concrete)])
    lows = [*(track.corners[:, :, 2].min() for f in families for track in f.main), *(span.lowest for span in concrete)]
    sites += [
        Site("", centre, length, NoGirders(kind_of(world, area, has_webs=False)))
        for area, centre, length in other_spans(world, known, min(lows))
    ]
    chord = _longest_chord(families) if families else max(concrete, key=lambda span: round(span.length, -3)).heading
    return [replace(site, name=f"B{number}") for number, site in enumerate(_in_order(sites, chord), 1)]


def _concrete_spans(world: Scene, steel: shapely.Geometry, reverse: bool) -> list["Ribs"]:
    """Those clear of the steel bridges. Beside one, ribs with no deck are more likely walls."""
    size, centres = world.boxes[1] - world.boxes[0], (world.boxes[0] + world.boxes[1]) / 2
    long = centres[(np.hypot(size[:, 0], size[:, 1]) > 5000) & (size[:, 2] > 300)]
    if shapely.contains_xy(steel, *long.T[:2]).all() and not steel.is_empty:
        return []
    from .concrete.groups import find_spans

    spans = find_spans(world, reverse)
    return [span for span in spans if steel.is_empty or (span.decked and not shapely.contains_xy(steel, *span.centre[:2]))]


def _layouts(everything: Scene, world: Scene, faces: PlateFaces, reverse: bool) -> list[tuple[Family, Layout | None]]:
    """Deep families come first, so that cross beams and stringers, which are I sections too, are known for what they are."""
    waiting = find_families(find_tracks(everything, faces))
    found: list[tuple[Family, Layout | None]] = []
    while waiting:
        first = max(waiting, key=lambda family: (len(family.main) > 1, family.middle.height * family.middle.length**0.25))
        waiting.remove(first)
        for whole in separate(world, first):
            minor = list(_minor_tracks(whole, waiting))
            layout = find_layout(everything, faces, whole, minor, reverse)
            if layout and len(units := simple_spans(faces, whole, layout)) > 1:
                found += [(unit, find_layout(everything, faces, unit, minor, reverse)) for unit in units]
            elif _spans(world, whole, layout, [family for family, _ in found]):
                found.append((whole, layout))
            elif len(whole.main) < 2:
                continue
            left = ([track for track in family.tracks if not _belongs(track, whole, layout, minor)] for family in waiting)
            waiting = [f if len(own) == len(f.tracks) else Family(own) for f, own in zip(waiting, left, strict=True) if own]
    return [(family, layout) for family, layout in found if not any(_carries(family, other) for other, read in found if read)]


def _carries(beams: Family, girders: Family) -> bool:
    """Whether a family lies across and just under longer girders, as a steel pier's cap does."""
    cap, track = beams.middle, girders.middle
    if cap.length >= track.length or not shapely.dwithin(girders.footprint, cap.facets.shape, 1500):
        return False
    half = np.array([cap.length / 2])
    at = track.line.locate(cap.line.at(half))[0]
    across = abs(np.sin(np.angle(cap.line.direction(half) / track.line.direction(at)))) > 0.4
    return bool(across and track.low(at) - 2000 < cap.high(half) < track.high(at) + 500)


def _held(family: Family, track: Track, beside: float, apart: float) -> bool:
    return bool(
        shapely.dwithin(family.footprint, track.facets.shape, beside) and family.holds(track.middles, beside, apart).mean() > 0.4
    )


def _minor_tracks(family: Family, others: list[Family]) -> Iterator[Track]:
    """What may be a stringer. A set of shallow girders that stands wholly outside is another bridge."""
    for other in others:
        if len(other.tracks) == 1 or other.footprint.intersects(family.footprint):
            shallow = (track for track in other.tracks if track.height <= SHALLOW * family.middle.height)
            yield from (track for track in shallow if _held(family, track, _AROUND, 0.0))


def _belongs(track: Track, family: Family, layout: Layout | None, minor: list[Track]) -> bool:
    """Cross beams must not stand in for longer webs that could not be read; but barriers must not hide the girders under them."""
    if layout:
        return track in minor or _held(family, track, 600.0, _AROUND)
    return track.length < 0.9 * family.middle.length and _held(family, track, 600.0, 0.0)


def _spans(world: Scene, family: Family, layout: Layout | None, before: list[Family]) -> bool:
    """A lone beam is a bridge only if it is large, and plates that are no I girders only if they carry a deck."""
    track = family.middle
    if layout:
        return len(layout.girders) > 1 or all(
            track.height * track.length > 0.3 * f.middle.height * f.middle.length for f in before
        )
    if (
        len(family.main) < 2
        or track.length < 8000
        or np.abs(in_plan(family.main[0].middles[0] - family.main[-1].middles[0])) < 500
    ):
        return False
    start, end = (t.middles[len(t.middles) // 2] + (0, 0, t.height / 2) for t in (family.main[0], family.main[-1]))
    return all(slab_columns(world, start, end, thinnest=5.0))


def _among(world: Scene, faces: PlateFaces, family: Family, layout: Layout, others: list[Family]) -> Layout | Refusal:
    """The layout without its neighbours' members."""
    others = [other for other in others if len(other.main) > 1]
    if others:
        kept = ~_foreign(world, family, others)
        tops = [track.middles + np.array([0, 0, track.height / 2]) for other in others for track in other.main]
        layout = replace(
            layout, whole=layout.whole.only(kept), scene=layout.scene.only(kept), neighbours=layout.local(np.vstack(tops))
        )
    near = shapely.contains_xy(family.footprint.buffer(8000), *faces.corners.mean(axis=1)[:, :2].T)
    near |= shapely.contains_xy(family.footprint.buffer(1000), faces.corners[:, :, 0], faces.corners[:, :, 1]).any(axis=1)
    for track in (track for other in others for track in other.tracks):
        if not any(_kinks_off(own, track) for own in family.main):
            near[track.faces] = False
    try:
        refuse_misfits(layout, layout.faces(faces, np.flatnonzero(near)))
    except Refusal as refusal:
        return refusal
    return layout


def _kinks_off(a: Track, b: Track) -> bool:
    """Whether two tracks are one web, with a kink too sharp to follow."""
    on_a, on_b = (np.array([0.0, track.length]) for track in (a, b))
    meet = np.abs(a.facets.at(on_a)[:, None] - b.facets.at(on_b)) <= FIELD_JOINT
    turns = np.abs(np.angle((a.facets.direction(on_a)[:, None] / b.facets.direction(on_b)) ** 2)) / 2
    return bool((meet & (turns > 0.9 * SHARPEST_KINK)).any())


def _foreign(world: Scene, family: Family, others: list[Family]) -> Mask:
    """The parts that lie among other girders, and do not reach over these."""
    centres = (world.boxes[0] + world.boxes[1]) / 2
    foreign, present = np.zeros(len(centres), dtype=bool), np.unique(world.part)
    for other in others:
        held = present[other.holds(centres[present], 600.0, 1500.0)]
        points = shapely.points(centres[held, :2])
        nearer = shapely.distance(other.footprint, points) < shapely.distance(family.footprint, points)
        foreign[held[nearer | ~family.holds(centres[held], 600.0, 1500.0)]] = True
    inner = family.middle.line.at(np.linspace(1500, family.middle.length - 1500, 50))
    foreign[world.part[world.over([shapely.LineString(as_xy(inner))])[1]]] = False
    return foreign


def _longest_chord(families: list[Family]) -> complex:
    longest = max((f.middle.facets for f in families), key=lambda line: (round(line.length, -3), -line.points[0].real))
    return complex(longest.points[-1] - longest.points[0])


def _in_order(sites: list[Site], chord: complex) -> list[Site]:
    places = np.array([in_plan(site.centre) for site in sites]) * abs(chord) / chord
    abreast = clusters(places.real, min(site.length for site in sites) / 3)
    rows = [row[group] for row in abreast for group in clusters(-places.imag[row], 1000.0)]
    return [site for row in rows for site in sorted((sites[i] for i in row), key=lambda site: site.centre[2])]
