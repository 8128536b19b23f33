"""Checks the cross beams of concrete girders, prestressed or reinforced, in both signs."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from ...analysis.concrete.crossing import CrossMember
from ...analysis.concrete.prestress import Part
from ...analysis.concrete.shapes import Layers, Shapes, measure
from ...analysis.concrete.stages import Staged
from ...analysis.concrete.strength import Reinforcement, bending_strength
from ...model.basis import Basis
from ...model.bridge import Bridge
from ...model.precast import at_end
from ...model.provenance import RECALLED, Clause
from ...model.results import Check, GroupResult, Place
from ...model.text import Text
from ...model.trace import Array, Value, given, maximum, named
from ..context import stress
from . import webs
from .basis import STRESS
from .bending import bending_check, resistance, steel_row
from .context import SERVICE, Forces, Loaded, no_tension, tension, ultimate, unless
from .girders import NO_STIRRUPS

_NO_STEEL = Text("the cross beams' tendons and bars are not set", "横桁の PC鋼材・鉄筋が設定されていません")
_LEVER = 7 / 8  # of the effective depth, in a cracked beam
_METHOD = (
    Text(
        "The forces are those of the tied deck, at the worse end of each beam. "
        "In bending, the flange reaches (n - 1)/6 of the girder spacing on each side (III 10.2.2, "
        "recalled), and no more than halfway to the next cross member. The torque of that whole share of the slab is the beam's.",
        "断面力は横組み後の荷重による（横桁両端の不利な方）。"
        "曲げの有効幅は片側 (n - 1)/6 × 主桁間隔（III 10.2.2、記憶による）で、隣接する横方向部材との"
        "中間までとする。ねじりモーメントは分担する床版の全幅分を横桁で受け持つ。",
    ),
    Text(
        "Tendons are straight, at their effective stress. Where the slab has none of its own, their force spreads over all the beam's share of it.",
        "横締め PC鋼材は直線配置で、有効引張応力度を用いる。床版に横締めがない場合、その軸力は分担する床版の全幅に分布するものとする。",
    ),
)


def _title(en: str, ja: str) -> Text:
    return Text(f"Cross beam: {en}", f"横桁 {ja}")


def _worse_end(c: Loaded, ends: Sequence[Forces]) -> Forces:
    """For each case. The moment runs straight between a beam's ends."""
    left, right = (c.signs * c.design("M", end).data for end in ends)
    return {key: np.where(right > left, ends[1][key], ends[0][key]) for key in ends[0]}


class CrossBeams:
    """The places are the beams."""

    def __init__(self, bridge: Bridge, basis: Basis, staged: Staged) -> None:
        design = basis.concrete
        assert design
        self.bridge, self.basis, self.design, self.beams, self._staged = bridge, basis, design, staged.beams, staged
        ends = [at_end(bridge, beam.frame) is not None for beam in self.beams]
        self.steel = [design.end_beams if end else design.inner_beams for end in ends]
        self.keys = ", ".join(
            dict.fromkeys(
                f"concrete.{'end' if end else 'inner'}_beams"
                for end, own in zip(ends, self.steel, strict=True)
                if not (own.layers and own.stirrups)
            )
        )
        self.effective = [self._narrowed(beam) for beam in self.beams]
        measured = [
            measure(own.outline, (), beam.outline, 1.0, beam.thickness)
            for own, beam in zip(self.effective, self.beams, strict=True)
        ]
        figures, layers = (np.array(part) for part in zip(*measured, strict=True))
        self.shapes, self.layers = Shapes(*figures.T), Layers(*np.moveaxis(layers, 1, 0))
        self.prestressed = np.array([any(layer.strand for layer in own.layers) for own in self.steel])
        self.required: dict[str, Array] = {}

    def _narrowed(self, beam: CrossMember) -> CrossMember:
        left, right = self.bridge.girders[beam.frame.bay : beam.frame.bay + 2]
        reach = (len(self.bridge.girders) - 1) / 6 * (left.offset - right.offset)
        sides = 1 if at_end(self.bridge, beam.frame) is not None else 2
        return replace(beam, flange=min(beam.flange, (beam.frame.width or 0.0) + sides * reach))

    def _loaded(self, situations: tuple[str, ...], response: str) -> Loaded:
        return Loaded("cross beams", self.basis, situations, response, len(self.beams), prefix="cast_")

    def group(self) -> GroupResult:
        places = []
        for frame in (beam.frame for beam in self.beams):
            a, b = (
                tuple(g.axis.at(at).tolist()) for g, at in zip(self.bridge.girders[frame.bay :], frame.stations, strict=False)
            )
            places.append(Place(frame.name, frame.stations[0], frame.elements, f"{frame.width:g}×{frame.depth:g}", (a, b)))
        unset = np.array([not own.layers for own in self.steel]), _NO_STEEL, self.keys
        checks = (unless(check, unset) for check in self._checks())
        return GroupResult("cross_beams", Text("Cross beams", "横桁"), tuple(places), tuple(checks), _METHOD)

    def _checks(self) -> Iterator[Check]:
        forces, s = self._staged.of_beams, self.shapes
        section, depth = (
            Part(given("Ac", s.area, "mm²"), given("yc", s.centroid, "mm"), given("Ic", s.inertia, "mm⁴")),
            given("h", s.depth, "mm"),
        )
        ends, loose = (
            [{key: row[end::2] for key, row in own.items()} for end in (0, 1)]
            for own in (forces["beam_moment"], self._staged.untwisted_beams)
        )
        c, steel = self._loaded(ultimate(self.basis), "moment"), self._reinforcement()
        for sign, name in ((1, ("sagging", "正曲げ")), (-1, ("hogging", "負曲げ"))):
            strength = self.bridge.deck.strength or 0.0
            limit, key = resistance(c, bending_strength(self.layers, (strength, strength), steel, sign)), f"cross_beam_{name[0]}"
            for suffix, words, pair in (
                ("", ("", ""), ends),
                ("_no_torsion", (", with no torsional stiffness", "、ねじり剛性を無視"), loose),
            ):
                title = _title(f"ultimate {name[0]}{words[0]}", f"曲げ破壊（{name[1]}{words[1]}）")
                yield bending_check(c, key + suffix, title, _worse_end(c, pair), limit, sign)

        axial, moment = self._prestress(section)
        c = self._loaded(SERVICE, "moment")
        bent = c.design("M", _worse_end(c, ends))
        if self.prestressed.any():
            yield from self._fibres(c, bent, section, (depth, given("y,l", 0.0, "mm")), axial, moment)
        if not self.prestressed.all():
            yield self._rebar(c, bent)

        width, flow = given("bw", s.web, "mm"), given("Q/I", s.flow_alone, "1/mm")
        web = webs.Web(
            width,
            named("d", webs.LEAST_DEPTH * depth, "mm"),
            given("Kt", s.torsion_modulus, "mm³"),
            given("Jw/ΣJ", s.web_share),
            *webs.stirrups([own.stirrups for own in self.steel], width, depth, self.design.cover),
            given("σck", self.bridge.deck.strength or 0.0, STRESS),
            axial,
            given("ΣSp", 0.0, "kN"),
            None,
            lambda c, shear: (stress("σx", c.gamma["PS"] * axial), stress("τb", 1000 * abs(shear) * flow / width)),
            "cross_beam_",
        )
        checks = webs.WebChecks(
            web, forces["beam_shear"], forces["beam_torsion"], {}, np.ones(len(self.beams), dtype=bool), self.prestressed
        )
        if self.prestressed.any():
            yield from checks.in_service(self._loaded(SERVICE[:3], "shear"), self._loaded(("railway",), "shear"))
        bare = np.array([bool(own.layers) and not own.stirrups for own in self.steel]), NO_STIRRUPS, self.keys
        yield from checks.at_ultimate(self._loaded(ultimate(self.basis), "shear"), self.design.torsion_formulas, bare)
        self.required = checks.required

    def _reinforcement(self) -> Reinforcement:
        rows = [
            steel_row(self.basis, layer, self.shapes.depth, layer.area * np.array([own is kind for own in self.steel]))
            for kind in {id(own): own for own in self.steel}.values()
            for layer in kind.layers
        ]
        return Reinforcement.of(rows, len(self.beams))

    def _prestress(self, section: Part) -> tuple[Value, Value]:
        """Its mean compression, and its sagging moment."""
        slab, table = self.design.slab_tendons, []
        for beam, effective, own in zip(self.beams, self.effective, self.steel, strict=True):
            tendons = [(layer.area * layer.stress, layer.depth) for layer in own.layers]
            if slab and any(force for force, _ in tendons) and not beam.frame.drop:
                tendons.append((slab.area * slab.stress * effective.flange / 1000, slab.depth))
            force = sum(force for force, _ in tendons)
            table.append(
                (
                    force / 1000,
                    sum(f * at for f, at in tendons) / max(force, 1.0),
                    (effective if slab else beam).outline.moments.area,
                )
            )
        forces, depths, areas = np.array(table).T
        pull, height = given("Pe", forces, "kN"), given("yp", self.shapes.depth - depths, "mm")
        return stress("σce", 1000 * pull / given("An", areas, "mm²")), named(
            "MPS", pull * (height - section.centroid) / 1000, "kN·m"
        )

    def _fibres(
        self, c: Loaded, bent: Value, section: Part, heights: tuple[Value, Value], axial: Value, moment: Value
    ) -> Iterator[Check]:
        loads = [stress(f"σD,{tag}", section.bent(bent, y)) for tag, y in zip("ul", heights, strict=True)]
        pressed = [
            stress(f"σPS,{tag}", c.gamma["PS"] * (section.bent(moment, y) - axial)) for tag, y in zip("ul", heights, strict=True)
        ]
        totals = [stress(f"σ,{tag}", a + b) for tag, a, b in zip("ul", loads, pressed, strict=True)]
        squeezed = stress("σc", maximum(*(-own for own in totals), 0.0))
        title = _title("compression", "曲げ圧縮応力度")
        yield c.check(
            "cross_beam_compression", title, "III 5.1.5, 5.6, 6.3.2", squeezed, c.limit("compression"), self.prestressed
        )
        title, lasting = _title("tension", "曲げ引張応力度"), c.among("permanent")
        yield tension(c, "cross_beam_tension", title, "III 5.6, 6.3.2", totals, c.limit("tension"), self.prestressed & ~lasting)
        for load, prestress in zip(loads, pressed, strict=True):
            title = _title("no tension under dead load", "死荷重時 引張応力度が生じないこと")
            yield no_tension(c, "cross_beam_dead_load_tension", title, "III 5.1.5", load, prestress, self.prestressed & lasting)

    def _rebar(self, c: Loaded, bent: Value) -> Check:
        """The bars in the half that is in tension, at the lever arm of a cracked section."""
        table = np.zeros((2, 2, len(self.beams)))
        for place, (own, depth) in enumerate(zip(self.steel, self.shapes.depth.tolist(), strict=True)):
            for layer in own.layers:
                table[:, int(layer.depth < depth / 2), place] += layer.area, layer.area * max(layer.depth, depth - layer.depth)
        areas, firsts = np.where(bent.data > 0, table[:, :1], table[:, 1:])
        area, depth = (
            given("As", areas.clip(min=1.0), "mm²"),
            given("ds", np.where(areas > 0, firsts / areas.clip(min=1.0), self.shapes.depth), "mm"),
        )
        demand = named("σs", abs(bent) * 1e6 / (area * _LEVER * depth), STRESS, Clause("III 5.4.1", RECALLED))
        applies = ~self.prestressed & c.among("service")
        return c.check(
            "cross_beam_rebar",
            _title("rebar in service", "鉄筋の引張応力度"),
            "III 6.3.2",
            demand,
            self.basis.traced("rebar_service"),
            applies,
        )
