"""Analyses a bridge as shells, stage by stage, and gives the same effects as the grillage."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

import numpy as np
from scipy import sparse

from ...model.basis import HORIZONTAL, Basis, DeadLoad
from ...model.bridge import Bridge
from ...model.continuity import CRACKED_SHARE
from ...model.effects import Effects, GirderEffects, Pour
from ...model.fe import Indices
from ...model.shell import BracingForces, FlangeStress, Mode, Profile, ShellDesign, ShellEffects, Stage
from ...model.text import Text
from ...model.trace import Array
from ..cracking import Results, iterate
from ..envelopes import RESPONSES, add_live_load, add_settlement
from ..fe.state import stacked
from ..loads.fatigue import fatigue_effects
from . import modes
from .cuts import bracing_cuts, girder_cuts
from .horizontal import across
from .influence import Influence, surfaces
from .mesh.whole import Mesh
from .method import method, stand_ins
from .spots import ProfileSpot, flange_spots, profile_spots
from .staging import Service, Staging

Key = tuple[str, int | str]


def analyse(
    bridge: Bridge,
    basis: Basis,
    loads: Sequence[DeadLoad],
    mesh: Mesh,
    design: ShellDesign,
    grillage: Effects,
    progress: Callable[[Text], None] = lambda _: None,
) -> Effects:
    """`grillage` is the same bridge's. It says where to look at stresses, and where the cracks may start from."""
    run = _Run(Staging(bridge, basis, mesh, loads), grillage)
    progress(Text("Shells: the steel under wet concrete, and its buckling", "シェル解析：合成前の鋼桁と座屈"))
    run.before()
    progress(Text("Shells: the hardened deck", "シェル解析：床版硬化後"))
    run.after()
    progress(Text("Shells: wind, earthquake and vibration", "シェル解析：風・地震・固有振動"))
    run.sideways()
    progress(Text("Shells: influence surfaces and live load", "シェル解析：影響面と活荷重"))
    girders = tuple(run.girder(index) for index in range(len(bridge.girders)))
    shell = ShellEffects(
        design,
        mesh.labels,
        tuple(run.stages),
        run.service.structure.unknowns,
        run.vibration,
        tuple(sorted(run.buckling, key=lambda mode: mode.value)[: modes.BUCKLINGS + 1]),
        run.bracing(),
        run.flanges(),
        tuple(map(run.profile, run.profiles)),
        run.shares,
        tuple(stand_ins(bridge, mesh)),
        grillage,
    )
    drawn = run.influence.traffic.on(partial(_drawn, run.kept), run.influence.row_edges)
    return replace(
        grillage, girders=girders, method=method(bridge, basis, design, mesh, shell.unknowns), surfaces=drawn, shell=shell
    )


def _drawn(kept: dict[Key, tuple[Array, sparse.csr_array]], girder: int, response: str, indices: Indices) -> Array:
    at_nodes, jumps = kept["reactions" if response == "reaction" else response, girder]
    return surfaces(at_nodes[indices], jumps[indices])


class _Run:
    """Every result is a row of one matrix, so that a state is read once and then dropped."""

    def __init__(self, staging: Staging, grillage: Effects) -> None:
        self.staging, self.grillage = staging, grillage
        self.bridge, self.basis, self.mesh = bridge, basis, mesh = staging.bridge, staging.basis, staging.mesh
        self.cuts = [girder_cuts(bridge, basis, mesh, staging.layout, index) for index in range(len(bridge.girders))]
        self.spots = list(flange_spots(bridge, mesh, staging.layout, grillage))
        self.profiles = list(profile_spots(bridge, mesh, staging.layout, grillage))
        self.rows: dict[Key, sparse.csr_array] = {
            **{(name, index): rows for index, cuts in enumerate(self.cuts) for name, rows in cuts.results.items()},
            **{(name, "bracing"): rows for name, rows in bracing_cuts(bridge, mesh, staging.layout).items()},
            ("flanges", ""): stacked([spot.results for spot in self.spots]),
            **{(f"profile {spot.upright}", spot.support): spot.results for spot in self.profiles},
        }
        self.everything = stacked(list(self.rows.values()))
        ends = np.cumsum([rows.shape[0] for rows in self.rows.values()])
        self.parts = {key: slice(end - rows.shape[0], end) for (key, rows), end in zip(self.rows.items(), ends, strict=True)}
        self.values: dict[str, Array] = {}  # of every result, by action
        self.steps: list[tuple[Array, np.ndarray]] = []  # the same under each pour, and the rows that had hardened before it
        self.settled: list[Array] = []
        self.stages: list[Stage] = []
        self.buckling: list[Mode] = []
        self.kept: dict[Key, tuple[Array, sparse.csr_array]] = {}

    def before(self) -> None:
        staging, layout = self.staging, self.staging.layout
        total, self.sustained = np.zeros(layout.size), np.zeros((*self.mesh.deck.shape, 4, 6))
        for number, step in enumerate(staging.pour(), int(bool(self.basis.continuity.pours))):
            total += step.state
            self.sustained += layout.on_quads(step.state)[self.mesh.deck]
            self.steps.append((self.everything @ step.state, step.hardened))
            self.buckling += modes.buckling(self.mesh, step.structure, total, number)
            case = staging.case("D1", step.structure.model, step.state, step.load)
            self.stages.append(Stage("steel" if number <= 1 else f"pour{number}", step.structure.model, (case,)))
        self.values["D1"] = self.everything @ total

    def after(self) -> None:
        staging, layout, design = self.staging, self.staging.layout, self.basis.continuity
        self.service = self._cracked()
        structure = self.service.structure
        self.influence = Influence(self.bridge, self.basis, self.mesh, structure)
        self.values |= {key: self.everything @ state for key, state in self.service.states.items()}
        for line, amount in enumerate(design.settlements):
            if amount:
                load = np.zeros(layout.size)
                load[layout.springs : layout.nodes] = [
                    -amount * (hold.direction == "vertical" and hold.line == line) for hold in self.mesh.holds
                ]
                self.settled.append(self.everything @ structure.solve(load))
        load = staging.loading.traffic()
        cases = (*self.service.cases.values(), staging.case("L", structure.model, structure.solve(load), load))
        self.stages.append(Stage("finished", structure.model, cases))

    def _cracked(self) -> Service:
        bridge, model = self.bridge, self.basis.continuity.stiffness
        solve = partial(self.staging.in_service, sustained=self.sustained)
        lengths = np.full((len(bridge.girders), (len(bridge.spans) - 1) * bridge.composite, 2), CRACKED_SHARE)
        outcomes = [place.outcomes[model] for place in self.grillage.comparisons if place.over_pier]
        if not lengths.size or model in ("uncracked", "cracked"):
            return solve(lengths, softens=model == "cracked")
        if model == "tension-stiffening":
            return solve(lengths, rebar_factors=np.array([outcome.rebar_factor for outcome in outcomes]))
        lengths[:] = [outcome.cracked for outcome in outcomes]
        places = [
            np.interp(cuts.stations, g.supports, np.arange(len(g.supports)))
            for g, cuts in zip(bridge.girders, self.cuts, strict=True)
        ]
        tensile = self.basis.continuity.tensile(bridge.deck.strength or 0.0)
        return iterate(solve(lengths), solve, self._hogging, places, [cuts.section for cuts in self.cuts], tensile)

    def _hogging(self, service: Service, wanted: Sequence[Results]) -> list[dict[str, Array]]:
        influence, moments = Influence(self.bridge, self.basis, self.mesh, service.structure), []
        for index, at in enumerate(wanted):
            rows = self.rows["moment", index]
            own = {key: rows @ state for key, state in service.states.items()} | {"L": np.zeros(rows.shape[0])}
            own["D2"] += self._poured(index, "moment", len(self.steps))["D2"]
            own["L"][at] = influence.traffic.extreme(influence.of(rows[at]), -1, self.basis["p1_moment"]).value
            moments.append(own)
        return moments

    def sideways(self) -> None:
        staging = self.staging
        structure = self.service.structure if self.bridge.composite else staging.structure(staging.uncracked(anchored=True))
        masses = staging.loading.masses(staging.loads)
        found = across(staging, structure, self.everything, masses)
        self.values |= {key: size for key, size in found.sizes.items() if self.basis.horizontal.whole[key]}
        self.shares, self.vibration = found.shares, tuple(modes.vibration(self.mesh, structure, masses))
        if self.bridge.composite:
            self.stages[-1] = replace(self.stages[-1], cases=(*self.stages[-1].cases, *found.cases))
        elif found.cases:
            self.stages.append(Stage("anchored", structure.model, found.cases))

    def _poured(self, index: int, response: str, count: int) -> dict[str, Array]:
        """A girder's force after that many pours: what its steel took alone, and what came on hardened deck."""
        cuts = self.cuts[index]

        def split(name: str) -> tuple[Array, Array]:
            each = np.array([values[self.parts[name, index]] for values, _ in self.steps[:count]])
            later = (each * [hardened[cuts.rows] for _, hardened in self.steps[:count]]).sum(axis=0)
            return each.sum(axis=0) - later, later

        alone, later = split(response)
        return {"D1": cuts.on_steel(alone, split("axial")[0]) if response == "moment" else alone, "D2": later}

    def girder(self, index: int) -> GirderEffects:
        cuts, influence, count = self.cuts[index], self.influence, len(self.steps)
        tables = {name: {key: values[self.parts[name, index]] for key, values in self.values.items()} for name in RESPONSES}
        for name in ("moment", "shear", "torsion"):
            poured = self._poured(index, name, count)
            tables[name] |= {"D1": poured["D1"], "D2": tables[name]["D2"] + poured["D2"]}
        rows = [cuts.results[name] for name in RESPONSES]
        solved = np.split(influence.at_nodes(stacked(rows)), np.cumsum([own.shape[0] for own in rows]))
        compact = {name: (at_nodes, influence.jumps(own)) for name, own, at_nodes in zip(RESPONSES, rows, solved, strict=False)}
        self.kept |= {
            (name, index): (own.astype(np.float32), jumps) for name, (own, jumps) in compact.items() if name != "torsion"
        }
        ordinates = {name: surfaces(*own) for name, own in compact.items()}
        positions = add_live_load(tables, influence.traffic, self.basis, ordinates)
        add_settlement(tables, [{name: values[self.parts[name, index]] for name in RESPONSES} for values in self.settled])
        fatigue = fatigue_effects(
            self.bridge, self.basis, influence.row_edges, ordinates["moment"], ordinates["shear"], influence.lines
        )
        reactions = np.cumsum([values[self.parts["reactions", index]] for values, _ in self.steps], axis=0)
        pours = tuple(
            Pour(
                hardened[cuts.rows], self._poured(index, "moment", n), self._poured(index, "shear", n), {"D1": own, "D2": 0 * own}
            )
            for n, ((_, hardened), own) in enumerate(zip(self.steps, reactions, strict=True), 1)
            if self.basis.continuity.pours
        )
        cracked = self.service.cracked[index, cuts.rows] > 0.25
        forces = tables["moment"], tables["shear"], tables["torsion"], tables["deflection"], tables["reactions"]
        held = {key: values[self.parts["across", index]] for key, values in self.values.items() if key in HORIZONTAL}
        return GirderEffects(
            cuts.stations, cuts.inside, cuts.jumps, cuts.section, *forces, positions, fatigue, cracked, pours, held
        )

    def _actions(self, key: Key, p1: str, shape: tuple[int, ...]) -> dict[str, Array]:
        """With each settlement and each pour but the last, as the cross frames of the grillage have them."""
        high, low = self.influence.envelope(self.rows[key], self.basis[p1])
        passing = {f"SD{n}": values for n, values in enumerate(self.settled)}
        passing |= {f"pour{n}": values for n, values in enumerate(np.cumsum([own for own, _ in self.steps], axis=0)[:-1])}
        found = {action: values[self.parts[key]] for action, values in (self.values | passing).items()}
        found |= {"L_max": high, "L_min": low}
        return {action: values.reshape(shape) for action, values in (dict.fromkeys(HORIZONTAL, 0 * high) | found).items()}

    def bracing(self) -> BracingForces:
        count = len(self.mesh.frames)
        return BracingForces(
            self._actions(("moment", "bracing"), "p1_moment", (2, count)),
            self._actions(("shear", "bracing"), "p1_shear", (2, count)),
            self._actions(("axial", "bracing"), "p1_shear", (2, count)),
            self._actions(("struts", "bracing"), "p1_shear", (3, 2, count)),
            self._actions(("laterals", "bracing"), "p1_shear", self.mesh.laterals.shape),
            np.array([frame is not None for frame in self.mesh.frames], dtype=bool),
            self.mesh.laterals >= 0,
        )

    def flanges(self) -> tuple[FlangeStress, ...]:
        actions = self._actions(("flanges", ""), "p1_moment", (len(self.spots), -1))
        return tuple(
            FlangeStress(spot.girder, spot.station, spot.span, spot.over_pier, {key: own[n] for key, own in actions.items()})
            for n, spot in enumerate(self.spots)
        )

    def profile(self, spot: ProfileSpot) -> Profile:
        name, sign, p1 = ("reactions", 1, "p1_shear") if spot.upright else ("moment", -1, "p1_moment")
        at = spot.support if spot.upright else np.abs(self.cuts[spot.girder].stations - spot.station).argmin()
        leading = _drawn(self.kept, spot.girder, name, np.full(len(spot.heights), at))
        live = self.influence.traffic.extreme(leading, sign, self.basis[p1], self.influence.of(spot.results)).coincident
        dead = (self.values["D1"] + self.values["D2"])[self.parts[f"profile {spot.upright}", spot.support]]
        return Profile(spot.girder, spot.support, spot.upright, spot.station, spot.heights, dead + live)
