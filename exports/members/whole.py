"""Gathers the members of a bridge."""

import weakref
from collections.abc import Iterator, Sequence

import numpy as np

from ...model.bridge import Bridge
from ...model.results import BridgeResult, GroupResult, Place
from ...model.text import Text
from .bracing import Drawn, bracing_shapes
from .course import Course
from .deck import Slab
from .girders import girder_members
from .member import Member
from .meshes import bars, centred, solid, within

_PAD = 120.0  # the height at which a bearing is drawn
_LINE = 40.0  # the width of the outline that stands for a span
_KINDS = {"beam": ("cross_beams", Text("Cross beams", "横桁")), "sway": ("sway_frames", Text("Sway frames", "対傾構"))}
_known: dict[int, tuple[Member, ...]] = {}


def members(result: BridgeResult) -> tuple[Member, ...]:
    """Every finding of the bridge is in one of them at least. They are made once for all the writers."""
    if id(result) not in _known:
        _known[id(result)] = tuple(_members(result))
        weakref.finalize(result, _known.pop, id(result))
    return _known[id(result)]


def _members(result: BridgeResult) -> Iterator[Member]:
    bridge = result.reading.bridge
    courses = [Course(girder) for girder in bridge.girders]
    slab = Slab(result, courses)
    for girder, course in zip(result.girders, courses, strict=True):
        yield from girder_members(girder, course)
    if bridge.composite or not bridge.concrete:
        yield from slab.over_girders()
    shapes = bracing_shapes(bridge, courses) | dict(_bearings(courses)) | dict(_spans(bridge, courses))
    shapes |= {name: Drawn(mesh, bridge.deck.assumed) for name, mesh in slab.strips().items()}
    for group in result.groups:
        for number, place in enumerate(group.places):
            drawn = shapes.get(place.name) or _mark(place, slab)
            yield Member(place.name, group.key, group.title, place.elements, tuple(group.at(number)), *drawn)
    yield from _unchecked(bridge, result.groups, shapes)
    if not any(group.key.startswith("slab") for group in result.groups):
        yield Member("Slab", "slab", Text("Deck slab", "床版"), bridge.deck.elements, (), *shapes["Slab"])
    yield from slab.kerbs()


def _unchecked(bridge: Bridge, groups: Sequence[GroupResult], shapes: dict[str, Drawn]) -> Iterator[Member]:
    """The frames that no check speaks of, whole or bar by bar."""
    names = {name for group in groups for place in group.places for name in (place.name, place.name.rpartition(" ")[0])}
    for frame in bridge.cross_frames:
        if frame.name not in names:
            yield Member(frame.name, *_KINDS[frame.kind], frame.elements, (), *shapes[frame.name])


def _mark(place: Place, slab: Slab) -> Drawn:
    """For a place that is no solid: its line, or else a band across the deck at its station."""
    if place.line:
        return Drawn(solid(bars([place.line], [centred(_LINE, -_LINE, 0.0)])), True)
    return Drawn(slab.section_mark(place.station or 0.0), True)


def _bearings(courses: Sequence[Course]) -> Iterator[tuple[str, Drawn]]:
    """A square pad as wide as the flange."""
    for course in courses:
        for number, station in enumerate(course.girder.supports, 1):
            section = course.girder.section_at(station)
            half, pad = section.bottom.width / 2, centred(section.bottom.width, -section.depth - _PAD, -section.depth)
            yield f"{course.girder.name}-S{number}", Drawn(solid(course.plates((station - half, station + half), [pad])), True)


def _spans(bridge: Bridge, courses: Sequence[Course]) -> Iterator[tuple[str, Drawn]]:
    """The layout of a span's bracing is shown as a line under each outer girder."""
    for span in range(len(bridge.spans)):
        lines = []
        for course in (courses[0], courses[-1]):
            girder = course.girder
            stations = within(course.stations, girder.supports[span], girder.supports[span + 1])
            feet = np.array([-girder.section_at(station).depth - _PAD for station in stations.tolist()])
            lines.append(course.plates(stations, [[centred(_LINE, foot - _LINE, foot) for foot in feet]]))
        yield f"S{span + 1}-S{span + 2}", Drawn(solid(*lines), True)
