"""Checks one concrete girder."""

from collections.abc import Iterator
from functools import partial, reduce
from operator import add

import numpy as np

from ...analysis.concrete.prestress import Prestressed
from ...model.basis import Basis
from ...model.bridge import Bridge, covering
from ...model.concrete import cast_segments
from ...model.effects import GirderEffects
from ...model.provenance import RECALLED, Clause
from ...model.results import Block, Check, GirderResult
from ...model.text import Text
from ...model.trace import Value, given, maximum, named, steps
from ..context import stress
from . import fibres, webs
from .basis import STRESS
from .bending import NUMBER, bending_check, girder_strength, resistance
from .context import SERVICE, Forces, Loaded, ultimate
from .fibres import Fibre

NO_TENDONS = Text("the tendons are neither in the model nor in the settings", "PC鋼材がモデルにも設定にもありません")
NO_STIRRUPS = Text("the stirrups are not set", "スターラップが設定されていません")
_BENDING = {
    "ultimate_bending": Text("Ultimate bending", "曲げ破壊"),
    "ultimate_bending_no_torsion": Text("Ultimate bending, with no torsional stiffness", "曲げ破壊（ねじり剛性を無視）"),
    "ultimate_hogging": Text("Ultimate hogging, as at an obtuse corner", "曲げ破壊（鈍角部などの負曲げ）"),
}


class ConcreteGirder:
    def __init__(self, bridge: Bridge, basis: Basis, index: int, effects: GirderEffects, girder: Prestressed) -> None:
        self.bridge, self.basis, self.built, self.effects, self.girder = bridge, basis, bridge.girders[index], effects, girder
        self.tables: dict[Text, tuple[Value, ...]] = {}
        self.required: dict[str, np.ndarray] = {}
        self.strengths: dict[int, np.ndarray] = {}

    def result(self, untwisted: Forces) -> GirderResult:
        checks = tuple(self._checks(untwisted) if self.girder.stages else self._unchecked())
        return GirderResult(self.built, self.effects, self._blocks(), self.tables, checks)

    def _loaded(self, situations: tuple[str, ...], response: str) -> Loaded:
        shared = [value for table in self.tables.values() for value in table]
        return Loaded(self.built.name, self.basis, situations, response, len(self.effects.stations), shared)

    def _unchecked(self) -> Iterator[Check]:
        assert self.basis.concrete
        c, unused = (
            self._loaded(SERVICE, "moment"),
            {f"torsion_stirrups_{n}" for n in "abc" if n not in self.basis.concrete.torsion_formulas},
        )
        for titles, number in ((fibres.TITLES, "III 5.6"), (_BENDING, NUMBER), (webs.TITLES, "III 5.8.2")):
            yield from (
                c.unchecked(key, title, Clause(number, RECALLED), NO_TENDONS, "prestress")
                for key, title in titles.items()
                if key not in unused
            )

    def _checks(self, untwisted: Forces) -> Iterator[Check]:
        girder, effects, design = self.girder, self.effects, self.basis.concrete
        assert design
        fibre = partial(Fibre, girder, effects)
        edges = fibre("u", girder.depth, in_deck=not girder.cast_on), fibre("l", given("y,l", 0.0, "mm"))
        middle = fibre("w", given("y,w", girder.shapes.level, "mm"))
        slab = fibre("f", given("y,f", girder.shapes.surface, "mm"), in_deck=True) if girder.cast_on else None
        web = self._web(middle, edges[1])
        self._share((*edges, middle, *([slab] if slab else [])), web)

        yield from fibres.transfer_checks(self.built.name, self.basis, girder, edges)
        c = self._loaded(SERVICE, "moment")
        live = c.live("M", effects.moment)
        yield from fibres.service_checks(c, live, edges, slab)
        yield from fibres.tendon_checks(c, live, girder, self.built)
        c = self._loaded(ultimate(self.basis), "moment")
        strengths = {sign: girder_strength(self.basis, girder, self.bridge.deck.strength or 0.0, sign) for sign in (1, -1)}
        self.strengths = {sign: own.moment for sign, own in strengths.items()}
        limits = {sign: resistance(c, own) for sign, own in strengths.items()}
        for (key, title), moments, sign in zip(
            _BENDING.items(), (effects.moment, untwisted, effects.moment), (1, 1, -1), strict=True
        ):
            yield bending_check(c, key, title, moments, limits[sign], sign)

        # Within half its depth of a bearing, the load goes straight down into it.
        clear = np.minimum(effects.stations, self.built.spans[0] - effects.stations) >= girder.shapes.depth.min() / 2 - 60
        checks = webs.WebChecks(web, effects.shear, effects.torsion, effects.moment, clear, clear)
        yield from checks.in_service(self._loaded(SERVICE[:3], "shear"), self._loaded(("railway",), "shear"))
        bare = np.array([not covering(self.built.stirrups, at) for at in effects.inside]), NO_STIRRUPS, "concrete.stirrups"
        yield from checks.at_ultimate(self._loaded(ultimate(self.basis), "shear"), design.torsion_formulas, bare)
        self.required = checks.required

    def _web(self, middle: Fibre, bottom: Fibre) -> webs.Web:
        girder, s, design = self.girder, self.girder.shapes, self.basis.concrete
        assert design
        duct = max(tendon.duct for tendon in self.built.tendons)
        gross, surface = given("bw0", s.web, "mm"), given("H", s.surface, "mm")
        width = named("bw", gross - given("φd", duct, "mm") / 2, "mm")
        height = given("yp,m", s.depth + girder.tendons.mean(girder.tendons.levels), "mm")
        depth = named("d", maximum(surface - height, webs.LEAST_DEPTH * surface), "mm")
        zones = [next(iter(covering(self.built.stirrups, at)), None) for at in self.effects.inside]
        flows = given("Q/I,e", s.flow_alone, "1/mm"), given("Q/I,v", s.flow_whole, "1/mm")

        def stresses(c: Loaded, shear: Value) -> tuple[Value, Value]:
            """What the girder took alone acts on its own section."""
            dead = c.gamma["D1"] * given("SD1", self.effects.shear["D1"] / 1000, "kN")
            parts = [dead, shear - dead]
            for stage in girder.stages:
                parts[bool(stage.tag)] += c.gamma["PS"] * stage.shear
            flow = named("Se", parts[0], "kN") * flows[0] + named("Sv", parts[1], "kN") * flows[1]
            return stress("σx", -middle.total(c, c.live("M", self.effects.moment, 1), 1)), stress("τb", 1000 * abs(flow) / width)

        return webs.Web(
            width,
            depth,
            given("Kt", s.torsion_modulus, "mm³"),
            given("Jw/ΣJ", s.web_share),
            *webs.stirrups(zones, gross, girder.depth, design.cover),
            given("σck", design.strength, STRESS),
            stress("σce", maximum(-middle.parts["PS"], 0.0)),
            named("ΣSp", reduce(add, (stage.shear for stage in girder.stages)), "kN"),
            named("M0", -bottom.parts["PS"] * girder.alone.inertia / girder.alone.centroid / 1e6, "kN·m"),
            stresses,
        )

    def _share(self, at: tuple[Fibre, ...], web: webs.Web) -> None:
        """Sets out once what the checks have in common, each value after those that it needs."""
        girder, known = self.girder, list[Value]()
        tables = {
            Text("Section properties", "断面諸定数"): (
                girder.depth,
                *girder.net.values,
                *girder.alone.values,
                *girder.whole.values,
            ),
            Text("Prestress and its losses", "プレストレスとその減少"): [
                v for s in girder.stages for v in (s.initial_force, s.effective_force, s.shear)
            ],
            Text("Stress of each action", "各作用による応力度"): [part for fibre in at for part in fibre.parts.values()],
            Text("The web", "ウェブ"): web.values,
        }
        for title, values in tables.items():
            self.tables[title] = tuple(steps(values, known))
            known += self.tables[title]

    def _blocks(self) -> tuple[Block, ...]:
        """The longest segment, or else the middle half, and what lies on each side of it."""
        effects, span = self.effects, self.built.spans[0]
        longest = max(cast_segments(self.built), key=lambda segment: segment.end - segment.start)
        ends = (
            (longest.start, longest.end)
            if 0.05 * span < longest.start < 0.4 * span and 0.6 * span < longest.end < 0.95 * span
            else (span / 4, 3 * span / 4)
        )
        numbers, blocks = np.searchsorted(ends, effects.inside), []
        for number in range(3):
            own = numbers == number
            start, end = effects.stations[own][[0, -1]].tolist()
            end = end if number == 2 else float(effects.stations[numbers > number][0])
            blocks.append(Block(start, end, f"Sec-{number + 1}", self.built.segment_at((0.0, span / 2, span)[number]), own))
        return tuple(blocks)
