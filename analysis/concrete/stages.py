"""Analyses a concrete girder bridge, stage by stage."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...model.basis import Basis, DeadLoad, GirderLoad
from ...model.bridge import Bridge
from ...model.effects import Bar, Effects, GirderEffects, Skeleton
from ...model.trace import Array, given
from ..envelopes import RESPONSES
from ..loads.dead import PRECAST, on_girders
from .creep import creep_load
from .crossing import CrossMember
from .lattice import Lattice
from .live import Envelopes, LiveLoad
from .method import method
from .prestress import Prestressed
from .single import Statics, sag, statics

OF_BEAMS = ("beam_moment", "beam_shear", "beam_torsion")


@dataclass(frozen=True)
class Staged:
    effects: Effects
    girders: list[Prestressed]
    beams: list[CrossMember]
    of_beams: Envelopes  # a moment has the left and then the right end of each
    untwisted: list[dict[str, Array]]  # each girder's moments, with no torsional stiffness anywhere
    untwisted_beams: dict[str, Array]
    lattice: Lattice


def analyse_concrete(bridge: Bridge, basis: Basis, loads: Sequence[DeadLoad]) -> Staged:
    lattice, later = Lattice(bridge, basis), [load for load in loads if load.stage == "after"]
    early = list(on_girders(bridge, (load for load in loads if load.stage == "before")))
    tied = {"D2": lattice.responses(lattice.under(later))}
    singles, girders = [], []
    for index, girder in enumerate(lattice.mesh.girders):
        stations, inside = girder.result_stations, girder.middles[girder.result_elements]
        own, span = [load for load in early if load.girder == index], bridge.girders[index].spans[0]
        single = {
            "D1": statics(own, span, stations, inside),
            "D1_own": statics((x for x in own if x.title == PRECAST), span, stations, inside),
        }
        moments = {key: each.moment for key, each in single.items()} | {
            "D2": lattice.of_girder(index, tied["D2"]["moment"], "moment")
        }
        singles.append(single)
        girders.append(Prestressed(bridge, basis, index, stations, inside, moments))
    free = [girder.free_curvatures() for girder in girders]
    for key in ("SH", "TF", "PS"):
        tied[key] = lattice.responses(lattice.curved({index: own[key] for index, own in enumerate(free) if key in own}))
    assert basis.concrete
    tied["CR"] = creep_relief(lattice, basis, girders, float(basis.concrete.creep_relief))

    live = LiveLoad(lattice, basis)
    tables = {
        response: {key: own[response] for key, own in tied.items()} | envelope
        for response, envelope in live.envelopes((*RESPONSES, *OF_BEAMS)).items()
    }
    effects = tuple(
        _girder_effects(lattice, index, tables, singles[index], girders[index], live) for index in range(len(girders))
    )
    loose = Lattice(bridge, basis, twisting=False)
    dead, moving = loose.responses(loose.under(later)), LiveLoad(loose, basis)
    bent = {"D2": dead["moment"]} | moving.envelopes(["moment"], ("max",))["moment"]
    return Staged(
        Effects(effects, _skeleton(lattice), method(bridge, basis), surfaces=live.surfaces),
        girders,
        lattice.beams,
        {response: tables[response] for response in OF_BEAMS},
        [
            {"D1": own["D1"].moment} | {key: loose.of_girder(n, row, "moment") for key, row in bent.items()}
            for n, own in enumerate(singles)
        ],
        {"D2": dead["beam_moment"]} | moving.envelopes(["beam_moment"])["beam_moment"],
        lattice,
    )


def creep_relief(lattice: Lattice, basis: Basis, girders: Sequence[Prestressed], share: float = 1.0) -> dict[str, Array]:
    """The secondary forces: what the grillage makes of that load, less what each girder alone would."""
    loads, alone = [], []
    for index, (girder, mesh) in enumerate(zip(girders, lattice.mesh.girders, strict=True)):
        span, stations = lattice.bridge.girders[index].spans[0], mesh.result_stations
        moment = float(np.interp(span / 2, stations, girder.first_moment(initial=True) + girder.early.data * 1e6))
        loads.append(
            share * float(creep_load(given("M", moment / 1e6), given("L", span / 1000), basis.traced("creep_after_tying"))) * span
        )
        alone.append(statics([GirderLoad(PRECAST, "after", index, loads[-1], 0.0, span)], span, stations, stations))
    found = lattice.responses(lattice.along(np.pad(loads, 1)))
    for response, parts in zip(Statics._fields, zip(*alone, strict=True), strict=True):
        found[response] = found[response] - np.concatenate(parts)
    return found


def _girder_effects(
    lattice: Lattice, index: int, tables: Envelopes, single: dict[str, Statics], girder: Prestressed, live: LiveLoad
) -> GirderEffects:
    mesh = lattice.mesh.girders[index]
    stations = mesh.result_stations
    own = {
        response: {key: lattice.of_girder(index, row, response) for key, row in tables[response].items()}
        for response in RESPONSES
    }
    for response in Statics._fields:
        own[response] = {"D1": getattr(single["D1"], response)} | own[response] | {"D1_own": getattr(single["D1_own"], response)}
    own["torsion"] = {"D1": 0 * stations} | own["torsion"]

    def bowed(moment: Array, inertia: Array) -> Array:
        return sag(stations, moment / (girder.modulus.data * inertia))

    alone, whole, prestress, sagged = (
        girder.alone.inertia.data,
        girder.whole.inertia.data,
        girder.first_moment(),
        own["deflection"],
    )
    late = min(girder.basis["late_creep"], creep := girder.basis["creep_coefficient"])
    crept = (creep - late) * bowed(single["D1_own"].moment + prestress, alone)
    crept += late * (bowed(single["D1"].moment + prestress, whole) + sagged["D2"] + sagged["PS"])
    own["deflection"] = (
        {"D1": bowed(single["D1"].moment, alone)} | sagged | {"PS": sagged["PS"] + bowed(prestress, alone), "CR": crept}
    )
    positions = {
        f"{response.removesuffix('s')}_{name}": tuple(lattice.of_girder(index, np.array(found, dtype=object), response))
        for (response, name), found in live.positions.items()
        if response in RESPONSES
    }
    moment, shear, torsion, deflection, reactions = (own[response] for response in RESPONSES)
    inside = mesh.middles[mesh.result_elements]
    return GirderEffects(stations, inside, mesh.jumps, None, moment, shear, torsion, deflection, reactions, positions)


def _skeleton(lattice: Lattice) -> Skeleton:
    mesh = lattice.mesh
    names = [girder.name for girder, own in zip(lattice.bridge.girders, mesh.girders, strict=True) for _ in own.middles]
    names += [member.frame.name for member in lattice.members]
    rows = zip(names, mesh.ends.tolist(), lattice.sections.tolist(), strict=True)
    bars = tuple(Bar(name, (a, b), 0.0, inertia, None, torsion) for name, (a, b), (inertia, torsion) in rows)
    return Skeleton(mesh.points, bars, tuple(tuple(girder.support_nodes.tolist()) for girder in mesh.girders))
