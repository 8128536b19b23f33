"""The same girders in other grillages: other cross members, other bearings and other skews."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from ...model.basis import Basis, DeadLoad
from ...model.bridge import Axis, Bridge, CrossFrame
from ...model.precast import at_end, beam_across, cast_beams, heading
from ...model.text import Text, metres
from ...model.trace import Array
from .lattice import SHEAR_MODULUS, Lattice, mean_section
from .live import LiveLoad
from .prestress import Prestressed
from .stages import OF_BEAMS, creep_relief

SKEWS = (90.0, 75.0, 60.0, 45.0, 30.0)
RUBBER = 815e3  # N/mm: the bearing of Hashida et al., where the settings give none
_FIRST_BEAMS = (0.0, 0.07, 0.12)  # of the span, from the obtuse corners


class Extremes(NamedTuple):
    """Under what the tied deck carries, dead and live, unfactored. A beam is an intermediate one, and None if it has none."""

    sagging: float
    peak: float  # how far that is from mid-span, as a share of the span
    hogging: float
    torsion: float
    shear: float
    reaction: float
    beam_sagging: float | None
    beam_hogging: float | None
    beam_torsion: float | None
    beam_shear: float | None
    end_beam_torsion: float | None


@dataclass(frozen=True)
class Study:
    variants: list[tuple[Text, Extremes]]
    skews: dict[float, Extremes]
    stiffness_ratio: float  # EI/GJ of the girders


def extremes(lattice: Lattice, basis: Basis, loads: Sequence[DeadLoad], further: dict[str, Array] | None = None) -> Extremes:
    dead = lattice.responses(lattice.under(load for load in loads if load.stage == "after"))
    live = LiveLoad(lattice, basis).envelopes(("moment", "shear", "torsion", "reactions", *OF_BEAMS))
    both = {
        key: dead[key] + (further[key] if further else 0.0) + np.array([own["L_max"], own["L_min"]]) for key, own in live.items()
    }
    places = np.concatenate([girder.result_stations / girder.stations[-1] for girder in lattice.mesh.girders])
    moment, ends = (
        both["moment"],
        np.array([at_end(lattice.bridge, beam.frame) is not None for beam in lattice.beams], dtype=bool),
    )

    def of_beams(response: str, chosen: np.ndarray, pick: Callable[[Array], Any] = lambda own: np.abs(own).max()) -> float | None:
        return float(pick(both[response].reshape(2, len(ends), -1)[:, chosen])) if chosen.any() else None

    return Extremes(
        float(moment.max()),
        abs(float(places[moment[0].argmax()]) - 0.5),
        float(moment.min()),
        float(np.abs(both["torsion"]).max()),
        float(np.abs(both["shear"]).max()),
        float(both["reactions"].max()),
        of_beams("beam_moment", ~ends, np.max),
        of_beams("beam_moment", ~ends, np.min),
        of_beams("beam_torsion", ~ends),
        of_beams("beam_shear", ~ends),
        of_beams("beam_torsion", ends),
    )


def study(bridge: Bridge, basis: Basis, loads: Sequence[DeadLoad], checked: Lattice, girders: Sequence[Prestressed]) -> Study:
    variants = [(Text("As checked", "照査に用いたモデル"), extremes(checked, basis, loads))]
    variants += [(title, extremes(lattice, basis, loads)) for title, lattice in _variants(bridge, basis)]
    if all(girder.stages for girder in girders):
        crept = extremes(checked, basis, loads, creep_relief(checked, basis, girders))
        variants.append((Text("With creep after tying", "横組み後のクリープを考慮"), crept))
    angles = sorted({*SKEWS, round(float(np.mean(bridge.skews)))}, reverse=True)
    skews = {float(angle): extremes(Lattice(skewed(bridge, angle), basis), basis, loads) for angle in angles}
    inertia, torsion = np.mean([mean_section(bridge, basis, index) for index in range(len(girders))], axis=0)
    return Study(variants, skews, float(inertia / (SHEAR_MODULUS * torsion)))


def _variants(bridge: Bridge, basis: Basis) -> Iterator[tuple[Text, Lattice]]:
    design, span = basis.concrete, bridge.spans[0]
    assert design
    ends = [frame for frame in bridge.cross_frames if at_end(bridge, frame) is not None]
    inner = [frame for frame in bridge.cross_frames if frame not in ends]

    def with_beams(frames: Sequence[CrossFrame], strips: bool = design.slab_strips) -> Lattice:
        return Lattice(
            replace(bridge, cross_frames=cast_beams(bridge, frames)), replace(basis, concrete=replace(design, slab_strips=strips))
        )

    if inner:
        count, reach = max(sum(f.bay == bay for f in inner) for bay in range(len(bridge.girders))), _overlap(bridge)

        def spread(number: int, half: float, square: bool = True) -> list[CrossFrame]:
            stations = span / 2 + (np.linspace(-half, half, number) if number > 1 else np.zeros(1))
            return [*ends, *(frame for at in stations for frame in beam_across(bridge, float(at), square, inner[0]))]

        for share in _FIRST_BEAMS if count > 1 else ():
            if reach - share * span > span / 10:
                where = metres(round(share * span, -1))
                title = Text(f"First cross beam {where} from the obtuse corner", f"端部の中間横桁を鈍角部から {where}")
                yield title, with_beams(spread(count, reach - share * span), False)
        half = max(reach - _FIRST_BEAMS[1] * span, span / 4)
        yield Text("Two more cross beams", "中間横桁を2本追加"), with_beams(spread(count + 2, half), False)
        along = spread(count, span * (count - 1) / (2 * count + 2), square=False)
        yield Text("Cross members along the skew", "中間横桁を斜角なりに配置"), with_beams(along, False)
        title = (
            Text("Without slab strips", "床版部材なし")
            if design.slab_strips
            else Text("With slab strips", "横桁間の床版を部材として考慮")
        )
        yield title, with_beams(bridge.cross_frames, not design.slab_strips)
    if ends:
        yield Text("No end cross beams", "端横桁なし（床版のみ）"), with_beams(inner)
    spring = None if design.bearing_stiffness else RUBBER
    title = (
        Text(f"Elastic bearings, {RUBBER / 1000:g} kN/mm", f"弾性支承（{RUBBER / 1000:g} kN/mm）")
        if spring
        else Text("Rigid bearings", "剛支承")
    )
    yield title, Lattice(bridge, replace(basis, concrete=replace(design, bearing_stiffness=spring)))
    yield Text("No torsional stiffness", "ねじり剛性を無視（J = 0）"), Lattice(bridge, basis, twisting=False)


def _overlap(bridge: Bridge) -> float:
    """Half the length over which every girder lies between its bearings."""
    ends = np.array([girder.axis.at(girder.supports)[:, 0] for girder in bridge.girders])
    return float(ends[:, 1].min() - ends[:, 0].max()) / 2


def skewed(bridge: Bridge, angle: float) -> Bridge:
    """The girders slide along one another. A square cross beam stays where it is, and any other keeps its stations."""
    starts = np.array([girder.axis.at(0.0)[0] for girder in bridge.girders])
    lean = (-1 if starts[0] < starts[-1] - 1 else 1) / np.tan(np.radians(angle))
    shifts = np.array([girder.offset * lean for girder in bridge.girders]).round() - starts
    girders = tuple(
        replace(girder, axis=Axis(girder.axis.stations, tuple((x + shift, y, z) for x, y, z in girder.axis.points)))
        for girder, shift in zip(bridge.girders, shifts.tolist(), strict=True)
    )
    frames = []
    for frame in bridge.cross_frames:
        if at_end(bridge, frame) is None and abs(heading(bridge, frame)) < 0.2:
            left, right = (frame.stations - shifts[frame.bay : frame.bay + 2]).tolist()
            frame = replace(frame, stations=(left, right))
            if not all(0 <= at <= girder.spans[0] for at, girder in zip(frame.stations, girders[frame.bay :], strict=False)):
                continue
        frames.append(frame)
    return replace(bridge, girders=girders, cross_frames=tuple(frames))
