"""The shell model in each of its stages: the steel alone, the pours, and the hardened deck with its cracks."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from ...model.basis import Basis, DeadLoad
from ...model.bridge import Bridge
from ...model.fe import FeModel
from ...model.shell import PARTS, LoadCase
from ...model.text import Refusal, Text
from ...model.trace import Array
from ..cracking import cracked_shares
from ..fe.grid import Mechanism
from ..fe.quad import Quads
from ..fe.state import Layout
from ..fe.structure import Structure
from ..grillage.pouring import pour_ranges, within
from ..loads.dead import on_girders
from .loading import Loading
from .mesh.whole import Mesh

SLIPPING = 1e-3  # of a non-composite deck's moduli along the bridge and in shear


@dataclass(frozen=True)
class Step:
    """A load before composite action, on the structure as it then stands."""

    structure: Structure
    load: Array
    state: Array  # under that load alone
    hardened: NDArray[np.bool_]  # by row


@dataclass(frozen=True)
class Service:
    structure: Structure  # as it carries traffic
    states: dict[str, Array]  # D2, CR, SH and TF
    cases: dict[str, LoadCase]
    lengths: Array  # of the cracks, as in analysis/cracking.py
    cracked: Array  # the share of each row, by girder


TITLES = {
    "D1": Text("Dead load before composite action", "合成前死荷重"),
    "D2": Text("Dead load after composite action", "合成後死荷重"),
    "L": Text("L load on the longest span, main band at the left", "L荷重（最大支間、主載荷は左側）"),
    "SH": Text("Shrinkage", "乾燥収縮"),
    "TF": Text("Deck colder than the steel", "温度差（床版が低温）"),
    "WS": Text("Wind on the structure, to the left", "風荷重 WS（左向き）"),
    "EQ1": Text("Level 1 earthquake, to the left", "レベル1地震動（左向き）"),
    "EQ2": Text("Level 2 earthquake, to the left", "レベル2地震動（左向き）"),
}


class Staging:
    def __init__(self, bridge: Bridge, basis: Basis, mesh: Mesh, loads: Sequence[DeadLoad]) -> None:
        self.bridge, self.basis, self.mesh, self.loads = bridge, basis, mesh, loads
        self.layout = Layout(mesh.model)
        self.loading = Loading(bridge, basis, mesh, self.layout)
        self._quads = Quads(mesh.model.points[mesh.model.quads])
        self._concrete = mesh.model.moduli[mesh.deck]
        self._last: Structure | None = None

    def with_deck(self, moduli: Array) -> FeModel:
        own = self.mesh.model.moduli.copy()
        own[self.mesh.deck] = moduli
        return replace(self.mesh.model, moduli=own)

    def structure(self, deck: Array) -> Structure:
        """With those moduli in the deck, by row and strip."""
        try:
            self._last = Structure(self.with_deck(deck), self.mesh.places, self._last)
        except Mechanism as mechanism:
            name, part = self.mesh.member_at(mechanism.node)
            when = Text("", "") if deck.all() else Text(" before the deck has hardened", "床版の硬化前に")
            raise Refusal(
                f"The shell model is singular: {name} ({PARTS[part].en}) can move freely{when.en}. Every girder needs cross beams or "
                "sway frames of known size to hold it upright. Export those, or give their sizes under [[cross_frames]].",
                f"シェルモデルが不安定です。{when.ja}{name}（{PARTS[part].ja}）が自由に動きます。各主桁には、転倒を防ぐ断面既知の"
                "横桁・対傾構が必要です。モデルに出力するか、[[cross_frames]] で断面を指定してください。",
            ) from None
        return self._last

    def weighed(self, structure: Structure, loads: Sequence[DeadLoad]) -> tuple[Array, Array]:
        """The load and its state."""
        load = self.loading.dead(loads)
        state, count = structure.solve(load), len(self.mesh.girders) * len(self.mesh.slices.supports)
        if abs(state[self.layout.springs :][:count].sum() - self.loading.weight(loads)) > 1e-5 * np.abs(load).sum():
            raise ArithmeticError("the reactions do not add up to the dead load")
        return load, state

    def pour(self) -> Iterator[Step]:
        """Each pour has hardened before the next. Until then the deck's weight reaches the girders by the lever rule."""
        girders, pours, middles = self.bridge.girders, self.basis.continuity.pours, self.mesh.slices.middles[0]
        before = list(on_girders(self.bridge, [load for load in self.loads if load.stage == "before"]))
        hardened = np.zeros(len(middles), dtype=bool)
        for number, pour in enumerate(pours or [()]):
            ranges = [list(pour_ranges(girder, pour)) for girder in girders]
            fresh = [part for load in before if load.poured for part in within(load, ranges[load.girder])]
            fresh += [load for load in before if not (pours and load.poured)] if number == 0 else []
            structure = self.structure(self.uncracked() * hardened[:, None, None])
            yield Step(structure, *self.weighed(structure, fresh), hardened)
            for start, end in ranges[0]:
                hardened = hardened | ((start < middles) & (middles < end))

    def uncracked(self, anchored: bool = False) -> Array:
        """The deck's moduli. A non-composite one spans between the girders, and slips along them unless it is `anchored`."""
        return self._concrete if self.bridge.composite or anchored else self._concrete * [SLIPPING, 1, SLIPPING, SLIPPING, 1]

    def in_service(self, lengths: Array, sustained: Array, rebar_factors: Array | None = None, softens: bool = True) -> Service:
        """`sustained` are the forces that the pours left on the deck's shells, which creep as those of D2 do."""
        bridge, basis, mesh, layout = self.bridge, self.basis, self.mesh, self.layout
        cracked = np.array([cracked_shares(*each) for each in zip(bridge.girders, mesh.slices.stations, lengths, strict=True)])
        shares, rebar = cracked[mesh.owners].T, self._rebar(rebar_factors)[mesh.owners].T

        def aged(creep: float) -> Structure:
            """Cracks leave the deck only its rebar along the bridge."""
            moduli = self.uncracked() / [1 + creep / 2, 1 + creep / 2, 1, 1 + creep / 2, 1 + creep / 2]
            moduli[..., [0, 2]] /= 1 + (softens * shares * np.maximum(moduli[..., 0] / rebar - 1, 0.0))[..., None]
            return self.structure(moduli)

        def free(structure: Structure, strain: float) -> tuple[Array, Array]:
            """The deck shortens across the bridge everywhere, and along it where it is whole."""
            strains = -strain * np.stack([1 - shares, np.ones_like(shares)], axis=-1).reshape(-1, 2)
            motions, load, deck = np.zeros((shares.size, 4, 6)), np.zeros(layout.size), mesh.deck.ravel()
            motions[..., :3] = self._quads.flat[deck] * strains[:, None] @ self._quads.axes[deck, :2]
            layout.on_quads(load)[deck] = (structure.quads[deck] @ motions.reshape(-1, 24, 1)).reshape(-1, 4, 6)
            return structure.solve(load), motions

        short = aged(0.0)
        load, later = self.weighed(short, [load for load in self.loads if load.stage == "after"])
        states, cases = {"D2": later}, {"D2": self.case("D2", short.model, later, load)}
        if not bridge.composite:
            return Service(short, states | dict.fromkeys(("CR", "SH", "TF"), 0 * later), cases, lengths, cracked)
        phi, creeping = basis["creep_coefficient"], np.zeros(layout.size)
        layout.on_quads(creeping)[mesh.deck] = (
            phi / (1 + phi / 2) * (1 - shares[..., None, None]) * (sustained + layout.on_quads(later + load)[mesh.deck])
        )
        states["CR"] = aged(phi).solve(creeping)
        strains = {"SH": basis["shrinkage_strain"], "TF": basis["thermal_expansion"] * basis["temperature_difference"]}
        for key, strain in strains.items():
            self._last = short  # which lets the aged structure before this one go
            structure = aged(basis["shrinkage_creep_coefficient"]) if key == "SH" else short
            states[key], motions = free(structure, strain)
            cases[key] = self.case(key, structure.model, states[key], free=motions)
        return Service(short, states, cases, lengths, cracked)

    def _rebar(self, factors: Array | None) -> Array:
        """As a modulus of the whole slab, by girder and row. `factors` enlarge it around each pier."""
        bridge, slices = self.bridge, self.mesh.slices
        areas = [
            [sum(layer.area for layer in bridge.rebar_at(g, at).layers) for at in own] for g, own in enumerate(slices.middles)
        ]
        nearest = np.clip(slices.spans[:-1].round().astype(int) - 1, 0, len(bridge.spans) - 2)
        return (
            np.array(areas) * self.basis["steel_modulus"] / bridge.deck.thickness * (1.0 if factors is None else factors[nearest])
        )

    def case(self, key: str, model: FeModel, state: Array, load: Array | None = None, free: Array | None = None) -> LoadCase:
        """A state, as it is drawn and exported. `free` is how the deck's shells would move if nothing held them."""
        motions, present = self.layout.motions(state), model.present
        moduli, corners = np.where(present[:, None], model.moduli, 1.0 * (np.arange(5) != 2)), motions[model.quads]
        if free is not None:
            corners[self.mesh.deck.ravel()] -= free
        membrane = np.einsum("esna,ena->es", self._quads.membrane_stress(moduli), corners[..., :3])
        bending = np.einsum("esna,ena->es", self._quads.bending_stress(moduli, model.thickness), corners[..., 3:])
        forces = np.zeros_like(model.points) if load is None else self.loading.at_nodes(load)
        tensions = self.layout.tensions(np.arange(len(model.bars))) @ state
        stresses = membrane * present[:, None], bending * present[:, None]
        return LoadCase(
            key, TITLES[key], forces, self.mesh.with_wet_deck(model, motions[:, :3]), *stresses, tensions, strained=load is None
        )
