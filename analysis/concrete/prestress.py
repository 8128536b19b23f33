"""A girder's sections and its prestress, as traced values by station. Heights are above the soffit, and tension is positive."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, reduce
from operator import add

import numpy as np

from ...model.basis import Basis
from ...model.bridge import Bridge
from ...model.provenance import RECALLED, Clause
from ...model.trace import Array, Value, given, maximum, named
from .creep import creep_and_shrinkage, crept_share
from .shapes import shapes_at
from .tendons import Bundle, bundle

STRESS, _LOSSES = "N/mm²", Clause("I 8.4", RECALLED)


@dataclass(frozen=True)
class Part:
    """A section that resists."""

    area: Value
    centroid: Value
    inertia: Value

    def plus(self, tag: str, area: Value, height: Value, inertia: Value | None = None) -> "Part":
        total = named(f"A{tag}", self.area + area, "mm²")
        centroid = named(f"y{tag}", (self.area * self.centroid + area * height) / total, "mm")
        about = self.inertia + self.area * (self.centroid - centroid) ** 2 + area * (height - centroid) ** 2
        return Part(total, centroid, named(f"I{tag}", about if inertia is None else about + inertia, "mm⁴"))

    def bent(self, moment: Value, height: Value) -> Value:
        """By a sagging moment in kN·m."""
        return moment * 1e6 * (self.centroid - height) / self.inertia

    def pressed(self, force: Value, at: Value, height: Value) -> Value:
        """By a compression in kN, which acts at a height."""
        return -force * 1000 * (1 / self.area + (self.centroid - at) * (self.centroid - height) / self.inertia)

    @property
    def values(self) -> tuple[Value, Value, Value]:
        return self.area, self.centroid, self.inertia


class Stressing:
    """The tendons that are stressed in one stage, on the section of that stage."""

    def __init__(self, tag: str, tendons: Bundle, depth: Array) -> None:
        self.tag, self.tendons, t = tag, tendons, tendons
        self.area = given(f"Ap{tag}", t.areas.sum(axis=0), "mm²")
        self.height = given(f"yp{tag}", depth + t.mean(t.levels, t.after_set), "mm")
        self.cosine = given(f"cosα{tag}", t.mean(1 / np.hypot(1, t.slopes), t.after_set))
        self.sine = given(f"sinα{tag}", t.mean(t.slopes / np.hypot(1, t.slopes), t.after_set))
        jacking = t.each([tendon.jacking for tendon in t.tendons])
        self.jacking = given(f"σpj{tag}", t.mean(jacking), STRESS)
        self.friction = given(f"Δσf{tag}", t.mean(jacking - t.after_friction), STRESS, _LOSSES)
        self.slip = given(f"Δσs{tag}", t.mean(t.after_friction - t.after_set), STRESS, _LOSSES)
        self.anchored = named(f"σp1{tag}", self.jacking - self.friction - self.slip, STRESS)

    def force(self, symbol: str, stress: Value) -> Value:
        return named(symbol + self.tag, stress * self.area * self.cosine / 1000, "kN")

    def transfer(self, section: Part, resisting: Part, n: Value, weight: Value | None, pretensioned: bool) -> None:
        """Each tendon of a post-tensioned girder is shortened only by those that follow it."""
        count, self.section = sum(tendon.count for tendon in self.tendons.tendons), section
        share = given(f"ke{self.tag}", 1.0 if pretensioned else (count - 1) / (2 * count))
        stress = resisting.pressed(self.force("P1", self.anchored), self.height, self.height)
        stress = named(f"σcp1{self.tag}", -(stress if weight is None else stress + resisting.bent(weight, self.height)), STRESS)
        self.elastic = named(f"Δσe{self.tag}", share * n * stress, STRESS, _LOSSES)
        self.initial = named(f"σpt{self.tag}", self.anchored - self.elastic, STRESS)
        self.initial_force = self.force("Pt", self.initial)

    def age(self, basis: Basis, steel: Value, n: Value, own: Value, dead: Value, later: Value | None) -> None:
        """The concrete's stresses at these tendons: from all prestress, from dead load, and from a later stage alone."""
        assert basis.concrete
        own = named(f"σcpt{self.tag}", -own, STRESS)
        sustained = named(f"σcp{self.tag}", own - dead, STRESS)
        shrinkage = steel * basis.traced("shrinkage_strain")
        self.creep = creep_and_shrinkage(
            f"Δσφ{self.tag}", n, basis.traced("creep_coefficient"), shrinkage, sustained, own, self.initial
        )
        self.relaxation = named(f"Δσγ{self.tag}", given("γ", basis.concrete.relaxation) * self.initial, STRESS, _LOSSES)
        left = self.initial - self.creep - self.relaxation
        self.effective = named(f"σpe{self.tag}", maximum(left if later is None else left + n * later, 0.0), STRESS)
        self.effective_force = self.force("Pe", self.effective)
        self.shear = named(f"Sp{self.tag}", self.effective * self.area * self.sine / 1000, "kN")

    def at(self, height: Value, initial: bool = False) -> Value:
        return self.section.pressed(self.initial_force if initial else self.effective_force, self.height, height)

    def moment(self, initial: bool = False) -> Array:
        """About its section's centroid, in N·mm."""
        force = self.initial_force if initial else self.effective_force
        return 1000 * force.data * (self.height.data - self.section.centroid.data)


class Prestressed:
    """`net` is the girder less its ducts, `alone` has the tendons grouted in, and `whole` has the deck as well."""

    def __init__(
        self, bridge: Bridge, basis: Basis, index: int, stations: Array, inside: Array, moments: Mapping[str, Array]
    ) -> None:
        design, girder = basis.concrete, bridge.girders[index]
        assert design
        self.basis, self.cast_on = basis, bridge.composite
        self.shapes, self.layers = s, _ = shapes_at(bridge, design, index, stations, inside)
        self.own, self.early, self.late = (
            given(f"M{name}", moments[key] / 1e6, "kN·m") for name, key in (("D0", "D1_own"), ("D1", "D1"), ("D2", "D2"))
        )
        self.modulus, young, cast = (
            given(symbol, e, STRESS, Clause("III 4.2.3", RECALLED))
            for symbol, e in zip(("Ec", "Eci", "Ecf"), design.moduli, strict=True)
        )
        steel = basis.traced("tendon_modulus")
        self.n, self.cast_ratio = named("n", steel / self.modulus), named("nf", cast / self.modulus)
        self.depth = given("h", s.depth, "mm")
        self.net = self.alone = self.gross = Part(
            given("Ac", s.area, "mm²"), given("yc", s.centroid, "mm"), given("Ic", s.inertia, "mm⁴")
        )

        def tendons(second: Sequence[bool]) -> Bundle:
            chosen = [tendon for tendon in girder.tendons if tendon.second_stage in second]
            return bundle(chosen, stations, inside, basis["tendon_modulus"], design.pretensioned)

        self.tendons = every = tendons((False, True))
        if girder.tendons:
            height = given("yd", s.depth + every.mean(every.levels), "mm")
            ducts = every.each([tendon.count * np.pi / 4 * tendon.duct**2 for tendon in girder.tendons]).sum(axis=0)
            self.net = self.gross.plus("n", -given("Ad", ducts, "mm²"), height)
            self.alone = self.gross.plus("e", (self.n - 1) * given("ΣAp", every.areas.sum(axis=0), "mm²"), height)
        self.cast = Part(given("Af", s.cast_area, "mm²"), given("yf", s.cast_centroid, "mm"), given("If", s.cast_inertia, "mm⁴"))
        self.whole = self.alone.plus(
            "v", self.cast_ratio * self.cast.area, self.cast.centroid, self.cast_ratio * self.cast.inertia
        )

        self.stages = [
            Stressing(tag, own, s.depth) for tag, second in (("", False), (",2", True)) if (own := tendons([second])).tendons
        ]
        for stage in self.stages:
            if stage.tag:
                stage.transfer(self.whole, self.whole, self.n, None, False)
            else:
                first = named("ni", steel / young)
                stage.transfer(self.net, self.alone if design.pretensioned else self.net, first, self.own, design.pretensioned)
        for stage in self.stages:
            later = self.stages[-1].at(stage.height, True) if stage is not self.stages[-1] else None
            own_stress = reduce(add, (each.at(stage.height, True) for each in self.stages))
            stage.age(
                basis,
                steel,
                self.n,
                own_stress,
                self.before_tying(stage.height) + self.whole.bent(self.late, stage.height),
                later,
            )

    def before_tying(self, height: Value) -> Value:
        return self.net.bent(self.own, height) + self.alone.bent(self.early - self.own, height)

    @cached_property
    def warmth(self) -> tuple[Value, Value, Value]:
        """With the deck the warmer: the stress that would hold it, and the force and height at which that is let go."""
        stress = named(
            "σT", self.modulus * self.basis.traced("thermal_expansion") * self.basis.traced("temperature_difference"), STRESS
        )
        return (
            stress,
            named("NT", stress * given("AT", self.shapes.warm_area, "mm²") / 1000, "kN"),
            given("yT", self.shapes.warm_centroid, "mm"),
        )

    @cached_property
    def drift(self) -> Value:
        return crept_share(self.basis.traced("late_creep"))

    @cached_property
    def shrinkage(self) -> Value:
        """The force that would hold a slab from shrinking more than its girder."""
        strain = self.basis.traced("shrinkage_difference") * self.drift / self.basis.traced("late_creep")
        return named("NSH", strain * self.modulus * self.cast_ratio * self.cast.area / 1000, "kN")

    def free_curvatures(self) -> dict[str, Array]:
        """Sagging, of the girder with its deck."""
        centroid, (_, warm, height) = self.whole.centroid.data, self.warmth
        moments = {"TF": 1000 * warm.data * (centroid - height.data)}
        if self.cast_on:
            moments["SH"] = 1000 * self.shrinkage.data * (self.cast.centroid.data - centroid)
        if self.stages and self.stages[-1].tag:
            moments["PS"] = self.stages[-1].moment()
        return {key: moment / (self.modulus.data * self.whole.inertia.data) for key, moment in moments.items()}

    def first_moment(self, initial: bool = False) -> Array:
        """Of the prestress that the girder takes alone."""
        return sum((stage.moment(initial) for stage in self.stages if not stage.tag), 0 * self.depth.data)
