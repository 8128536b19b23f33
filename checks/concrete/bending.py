"""Bending at the ultimate state."""

import numpy as np

from ...analysis.concrete.prestress import Prestressed
from ...analysis.concrete.strength import Reinforcement, Strength, bending_strength, strand_curve
from ...model.basis import Basis
from ...model.concrete import Steel
from ...model.provenance import RECALLED, Clause
from ...model.results import Check
from ...model.text import Text
from ...model.trace import Array, Value, given, maximum, named
from .context import Forces, Loaded

NUMBER = "III 5.8.1"
_LEAST = 0.1  # kN·m, so that a section with no steel in tension still has a ratio


def steel_row(basis: Basis, steel: Steel, depth: Array | float, area: Array | float) -> tuple[Array | float, ...]:
    """As `Reinforcement` takes it, in a member of that depth."""
    if steel.strand:
        return area, depth - steel.depth, steel.stress, *strand_curve(steel.strand, basis["tendon_modulus"])
    return area, depth - steel.depth, 0.0, basis["rebar_yield"], basis["rebar_yield"], basis["steel_modulus"]


def girder_strength(basis: Basis, girder: Prestressed, cast_strength: float, sign: int) -> Strength:
    design, depth = basis.concrete, girder.shapes.depth
    assert design
    rows = [steel_row(basis, bars, depth, bars.area) for bars in design.bars]
    rows += [
        (areas, depth + levels, stage.effective.data, *strand_curve(tendon.strand, basis["tendon_modulus"]))
        for stage in girder.stages
        for tendon, areas, levels in zip(stage.tendons.tendons, stage.tendons.areas, stage.tendons.levels, strict=True)
    ]
    return bending_strength(girder.layers, (design.strength, cast_strength), Reinforcement.of(rows, len(depth)), sign)


def resistance(c: Loaded, strength: Strength) -> Value:
    """The neutral axis is found by iteration, so the book is given the concrete's force and its lever arm."""
    cited = Clause("III 5.5.1", RECALLED)
    force, lever = (
        given("C", strength.force / 1000, "kN", cited),
        given("z", strength.moment / strength.force.clip(min=1.0), "mm", cited),
    )
    moment = named("Muc", maximum(force * lever / 1000, _LEAST), "kN·m", cited)
    return named("Mud", c.reduced(moment, "xi2_bending", "phi_bending"), "kN·m", Clause(NUMBER, RECALLED))


def bending_check(c: Loaded, key: str, title: Text, moments: Forces, limit: Value, sign: int) -> Check:
    """It applies where the moment has that sign."""
    moment = c.design("M", moments) if "L_min" in moments else c.design("M", moments, 1)
    demand = moment if sign > 0 else named("Mh", -moment, "kN·m")
    return c.check(key, title, NUMBER, demand, limit, np.asarray((c.signs == sign) & (demand.data > _LEAST)))
