"""Dead loads, wind and inertia on the shell model."""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np

from ...model.basis import Basis, DeadLoad, DeckLoad, GirderLoad
from ...model.bridge import Band, Bridge
from ...model.shell import Part
from ...model.trace import Array
from ..fe.quad import Quads
from ..fe.state import Layout
from ..loads.dead import UNDER_DECK, on_girders
from ..loads.live import impact, p2
from .mesh.whole import Mesh

GRAVITY = 9806.65  # mm/s²


def _to_ends(edges: Array, start: float, end: float) -> Array:
    """How much of a stretch falls to each end of each gap between ascending edges."""
    low, high = np.clip(start, edges[:-1], edges[1:]), np.clip(end, edges[:-1], edges[1:])
    far = ((low + high) / 2 - edges[:-1]) / np.diff(edges)
    return (high - low)[:, None] * np.column_stack([1 - far, far])


class Loading:
    """Weight between the nodes is put on the shells' own corners, so that a cut counts it on the right side."""

    def __init__(self, bridge: Bridge, basis: Basis, mesh: Mesh, layout: Layout) -> None:
        self._bridge, self._basis, self._mesh, self._layout = bridge, basis, mesh, layout

    def dead(self, loads: Iterable[DeadLoad]) -> Array:
        """A deck load stands on the deck, and a girder load on the top flange."""
        mesh, whole = self._mesh, np.zeros(self._layout.size)
        for load in loads:
            if isinstance(load, DeckLoad):
                reach = [
                    (g.start, g.end) if load.beyond_bearings else (g.supports[0], g.supports[-1]) for g in self._bridge.girders
                ]
                self._on_deck(whole, load.per_length, load.band, reach)
            elif load.start == load.end:
                node = mesh.girders[load.girder].nodes[mesh.slices.nearest(load.girder, load.start), 0]
                self._layout.motions(whole)[node, 2] -= load.force
            else:
                lengths = _to_ends(mesh.slices.stations[load.girder], load.start, load.end)
                self._layout.on_quads(whole)[mesh.girders[load.girder].web[:, 0], :2, 2] -= load.force * lengths / lengths.sum()
        return whole

    def _on_deck(self, whole: Array, per_length: float, band: Band, reach: Sequence[Sequence[float]]) -> None:
        """What lies beyond the deck's edge reaches its last strip by the lever rule."""
        mesh, lines = self._mesh, self._mesh.lines[::-1]
        low, high = band if band[1] > band[0] else (band[0] - 0.5, band[0] + 0.5)
        limits = np.array([-np.inf, *lines[1:-1], np.inf])
        first, last = np.clip(low, limits[:-1], limits[1:]), np.clip(high, limits[:-1], limits[1:])
        left = ((first + last) / 2 - lines[:-1]) / np.diff(lines)
        widths = (np.array([1 - left, left]) * (last - first) / (high - low))[:, ::-1]  # by side and strip
        of_girders = np.array([_to_ends(stations, *own) for stations, own in zip(mesh.slices.stations, reach, strict=True)])
        lengths = np.tensordot(mesh.shares, of_girders, 1)  # by line, row and end
        for corner, (side, end) in enumerate(((0, 0), (0, 1), (1, 1), (1, 0))):
            own = lengths[:-1] if side else lengths[1:]
            self._layout.on_quads(whole)[mesh.deck, corner, 2] -= per_length * widths[side] * own[..., end].T

    def traffic(self) -> Array:
        """One placing, to look at and to export: the L load with impact on the longest span, with its main band at the left."""
        bridge, basis, whole = self._bridge, self._basis, np.zeros(self._layout.size)
        span = int(np.argmax(np.round(bridge.spans)))
        length, (low, high) = bridge.spans[span], bridge.deck.carriageway
        half = min(basis[f"p1_length_{basis.live_load.lower()}"] * 500 / length, 0.5)
        for pressure, reach in ((basis["p1_moment"], half), (float(p2(np.array(length))), 0.5)):
            stations = [girder.stations_at([span + 0.5 - reach, span + 0.5 + reach]).tolist() for girder in bridge.girders]
            for edge in (low, max(low, high - basis["main_load_width"] * 1000)):
                self._on_deck(whole, pressure / 2000 * (1 + float(impact(length))) * (high - edge), (edge, high), stations)
        return whole

    def at_nodes(self, load: Array) -> Array:
        """The forces of a load that has no moments, by node and axis."""
        forces = self._layout.motions(load)[:, :3].copy()
        np.add.at(forces, self._mesh.model.quads, self._layout.on_quads(load)[..., :3])
        return forces

    def masses(self, loads: Sequence[DeadLoad]) -> Array:
        """In tonnes at each node. The steelwork's is spread as the model's own steel is, and the rest as it is loaded."""
        model, labels = self._mesh.model, self._mesh.labels
        lighter = np.where(
            model.moduli[:, 0] < self._basis["steel_modulus"], self._basis["concrete_weight"] / self._basis["steel_weight"], 1
        )
        volumes = Quads(model.points[model.quads]).areas * model.thickness * lighter * (labels.parts[: len(lighter)] != Part.DECK)
        lengths = np.linalg.norm(model.chords, axis=1)
        own = np.bincount(model.quads.ravel(), np.repeat(volumes / 4, 4), len(model.points))
        own += np.bincount(model.bars.ravel(), np.repeat(lengths * model.sections[:, 0] / 2, 2), len(own))
        weight = sum(load.force for load in loads if isinstance(load, GirderLoad) and load.title in UNDER_DECK)
        rest = -self.at_nodes(self.dead(load for load in loads if isinstance(load, DeckLoad) or load.title not in UNDER_DECK))[
            :, 2
        ]
        kept = np.maximum(rest, 0.0)
        return own * weight / own.sum() / GRAVITY + kept * max(rest.sum(), 0.0) / (kept.sum() or 1.0) / GRAVITY

    def weight(self, loads: Iterable[DeadLoad]) -> float:
        return sum(load.force for load in on_girders(self._bridge, loads))

    def wind(self, action: str, side: int) -> Iterator[Array]:
        """On each span in turn, blowing to the left (side 1) or to the right. The girders' part stands on the windward web."""
        mesh, actions = self._mesh, self._basis.horizontal
        windward = -1 if side > 0 else 0
        web, left = mesh.girders[windward].nodes, mesh.girders[windward].left
        on_web = actions.wind_on_girders if action == "WS" else 0.0
        heights = np.abs(np.diff(mesh.model.points[web, 2], axis=1))
        down = (np.pad(heights, ((0, 0), (0, 1))) + np.pad(heights, ((0, 0), (1, 0)))) / 2 / heights.sum(axis=1, keepdims=True)
        for span, length in enumerate(self._bridge.spans):
            ends = _to_ends(mesh.slices.stations[windward], *self._bridge.girders[windward].supports[span : span + 2])
            lengths = (np.append(ends[:, 0], 0) + np.append(0, ends[:, 1])) * length / ends.sum()
            forces, push = np.zeros_like(mesh.model.points), side * lengths[:, None] * left
            forces[web] = on_web * down[..., None] * push[:, None]
            forces[mesh.deck_nodes[:, mesh.girder_lines]] = (actions.whole[action] - on_web) * push[:, None] / len(mesh.girders)
            yield self._raised(forces, actions.levels[action])

    def inertia(self, masses: Array) -> Array:
        """Of 1 N on each mm of bridge, to the left of its chord, spread as the masses are."""
        line = self._mesh.girders[0].line
        if not masses.any():
            return np.zeros(self._layout.size)
        across = np.cross([0.0, 0.0, 1.0], line[-1] - line[0])
        forces = np.outer(masses / masses.sum() * sum(self._bridge.spans), across / np.linalg.norm(across))
        return self._raised(forces, self._basis.horizontal.mass_level)

    def _raised(self, forces: Array, level: float) -> Array:
        """The load, with the couple on each slice's girders that brings it to its level above the steel."""
        mesh, load = self._mesh, np.zeros(self._layout.size)
        slices = mesh.node_slices
        tops, left = np.mean([g.line[:, 2] for g in mesh.girders], axis=0), mesh.girders[0].left
        couples = np.bincount(slices, (forces * left[slices]).sum(axis=1) * (tops[slices] + level - mesh.model.points[:, 2]))
        offsets = mesh.lines[mesh.girder_lines] - mesh.lines[mesh.girder_lines].mean()
        self._layout.motions(load)[:, :3] = forces
        self._layout.motions(load)[mesh.deck_nodes[:, mesh.girder_lines], 2] -= np.outer(couples, offsets / (offsets @ offsets))
        return load
