"""The whole mesh, and how large it would be."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ....model.basis import Basis
from ....model.bridge import Bridge
from ....model.fe import FeModel, Indices, isotropic
from ....model.shell import Labels, Part, ShellDesign
from ....model.spacing import subdivide
from ....model.text import Refusal
from ....model.trace import Array
from ...bracing.frames import spacings
from ...fe.quad import Quads
from .bearings import Hold, holds
from .builder import Builder, count_of
from .frames import MeshedFrame, columns, mesh_frame
from .girders import UP, MeshedGirder, at_slices, flange_count, mesh_girder
from .laterals import mesh_laterals, working_points
from .levels import web_rows
from .slices import Marks, Slices

CONCRETE_POISSON = 1 / 6
DECK = "deck"


@dataclass(frozen=True)
class Mesh:
    model: FeModel  # with the whole deck there, uncracked
    labels: Labels
    places: Array
    slices: Slices
    girders: tuple[MeshedGirder, ...]
    frames: tuple[MeshedFrame | None, ...]
    laterals: Indices  # the bar of each, or -1
    lines: Array  # the offsets of the deck's lines of nodes, from left to right
    deck_nodes: Indices  # by slice and line
    deck: Indices  # shells by row, and by strip between two lines
    girder_lines: Indices
    owners: Indices  # the girder that each strip goes with
    holds: tuple[Hold, ...]
    shares: Array  # of each girder in each line, by the lever rule

    @property
    def node_slices(self) -> Indices:
        """The slice that each node is in, or is nearest to."""
        return self.places[:, 0].round().astype(np.intp)

    def with_wet_deck(self, stage: FeModel, translations: Array) -> Array:
        """For pictures: deck that is not yet there goes where the girders take it."""
        filled, wet = translations.copy(), ~np.isin(self.deck_nodes, stage.used)
        filled[self.deck_nodes[wet]] = (self.shares @ translations[self.deck_nodes[:, self.girder_lines]])[wet]
        return filled

    def member_at(self, node: int) -> tuple[str, Part]:
        model = self.model
        has = np.concatenate([(model.masters[own] == model.masters[node]).any(axis=1) for own in (model.quads, model.bars)])
        first = int(has.argmax())
        return self.labels.names[self.labels.members[first]], Part(self.labels.parts[first])


class Mesher:
    def __init__(self, bridge: Bridge, basis: Basis) -> None:
        self._bridge, self._basis = bridge, basis
        self._ends = [working_points(bridge, lateral) for lateral in bridge.laterals]
        gussets = [end for pair in self._ends for end in pair if end.girder is not None]
        self._levels = [end.level for end in gussets]
        self._gussets = [[end.station for end in gussets if end.girder == index] for index in range(len(bridge.girders))]
        self._marks = Marks(bridge, basis.continuity.joints, self._gussets)

    def _lines(self, size: float) -> Array:
        offsets, (low, high) = np.array([girder.offset for girder in self._bridge.girders]), self._bridge.deck.edges
        edges = [edge for edge, beyond in ((low, offsets[-1] - low), (high, high - offsets[0])) if beyond > 20]
        return subdivide([*edges, *offsets, *(offsets[:-1] + offsets[1:]) / 2], min(size, spacings(self._bridge).min() / 4))[::-1]

    def counts(self, size: float) -> tuple[int, int, int]:
        """The unknowns, a little high as a rule; the nodes of the deck; and the slices."""
        bridge, slices = self._bridge, int(self._marks.steps(size).sum()) + 1
        rows, deck = len(web_rows(bridge, self._levels, size)), slices * len(self._lines(size))
        nodes = float(deck)
        for index, girder in enumerate(bridge.girders):
            ledges = sum(
                (s.end - s.start) * count_of(s.plate.width if s.plate else 150, size) for s in girder.horizontal_stiffeners
            )
            nodes += slices * (rows - 1 + 2 * (flange_count(girder, 0, size) + flange_count(girder, 2, size)))
            nodes += slices * ledges / (girder.end - girder.start)
            posts = max(len(girder.vertical_stiffeners), len(bridge.frames_on(index)) + len(self._gussets[index]) // 2) + len(
                girder.supports
            )
            nodes += posts * rows * count_of(150, size)
        nodes += sum(
            columns(bridge, f.bay, size) * (rows + 4 * count_of(150, size)) for f in bridge.cross_frames if f.kind == "beam"
        )
        return 6 * round(nodes), deck, slices

    def _deck_points(self, girders: Sequence[MeshedGirder], slices: Slices, lines: Array) -> Array:
        """By slice and line. Over an overhang a slice leans no further, or it could cross the next."""
        bridge, seats, straight = self._bridge, [], []
        for index, (girder, own) in enumerate(zip(bridge.girders, girders, strict=True)):
            haunches = at_slices(np.array([girder.segment_at(station).haunch for station in slices.middles[index]]))
            seats.append(own.line + (haunches[:, None] + bridge.deck.thickness / 2) * UP)
            straight.append(seats[-1] + (slices.straight[index] - slices.stations[index])[:, None] * own.along)
        within = bridge.shares(np.clip(lines, bridge.girders[-1].offset, bridge.girders[0].offset))
        return np.einsum("lg,gsa->sla", within, seats) + np.einsum("lg,gsa->sla", bridge.shares(lines) - within, straight)

    def mesh(self, design: ShellDesign) -> Mesh:
        bridge, basis, size = self._bridge, self._basis, design.size
        modulus = basis["steel_modulus"]
        builder = Builder(isotropic(modulus, float(np.clip(modulus / basis["shear_modulus"] / 2 - 1, 0.0, 0.45))))
        concrete = isotropic(modulus / basis["modular_ratio"], CONCRETE_POISSON)
        slices, rows = self._marks.slices(size), web_rows(bridge, self._levels, size)
        girders = tuple(mesh_girder(builder, bridge, index, slices, rows, size, own) for index, own in enumerate(self._gussets))
        frames = tuple(mesh_frame(builder, bridge, frame, girders, slices, rows, size, concrete) for frame in bridge.cross_frames)
        laterals = np.array(mesh_laterals(builder, bridge, self._ends, girders, frames, slices, rows), dtype=np.intp)

        lines, offsets = self._lines(size), np.array([girder.offset for girder in bridge.girders])
        girder_lines = np.abs(lines - offsets[:, None]).argmin(axis=1)
        shares, masters = bridge.shares(lines), np.full((len(slices.spans), len(lines)), -1)
        masters[:, girder_lines] = np.array([own.nodes[:, 0] for own in girders]).T
        places = np.stack(np.broadcast_arrays(np.arange(len(masters))[:, None], lines, 0), axis=-1)
        nodes = builder.nodes(self._deck_points(girders, slices, lines), places, masters)
        deck = builder.sheet(nodes[:, ::-1], bridge.deck.thickness, DECK, Part.DECK, concrete)[:, ::-1]  # so that it faces up
        owners = np.abs((lines[:-1, None] + lines[1:, None]) / 2 - offsets).argmin(axis=1)

        held = tuple(holds(bridge, girders, slices, builder.points, design, basis.horizontal.bearing_height))
        model, labels = builder.finish(tuple(hold.spring for hold in held))
        with np.errstate(all="ignore"):
            sound = Quads(model.points[model.quads]).sound
        if not sound.all():
            name, x = labels.names[labels.members[sound.argmin()]], model.points[model.quads[sound.argmin(), 0], 0] / 1000
            raise Refusal(
                f"The shell mesh folds over itself in {name}, about {x:.1f} m along the bridge. Check the girders' ends, bearings and "
                "cross frames there with `ketacheck inspect`, or use --analysis grillage.",
                f"橋軸方向 {x:.1f} m 付近の {name} でシェル要素がつぶれます。`ketacheck inspect` で桁端・支承・横桁の位置を確認するか、"
                "--analysis grillage を使ってください。",
            )
        return Mesh(
            model,
            labels,
            builder.places,
            slices,
            girders,
            frames,
            laterals,
            lines,
            nodes,
            deck,
            girder_lines,
            owners,
            held,
            shares,
        )
