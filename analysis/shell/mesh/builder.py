"""Collects nodes, shells and bars."""

import numpy as np
from numpy.typing import ArrayLike

from ....model.bars import Shape
from ....model.fe import FeModel, Indices, Spring
from ....model.shell import Labels, Part
from ....model.trace import Array


def count_of(length: float, size: float) -> int:
    return max(1, int(np.ceil(length / size - 1e-6)))


def bar_section(shape: Shape) -> tuple[float, float, float]:
    """It bends about either axis as it does about its weakest."""
    return shape.area, shape.area * shape.r_min**2, shape.area * shape.thickness**2 / 3


def plain_section(area: float) -> tuple[float, float, float]:
    """Of a bar known by its area alone: with the proportions of a rolled angle."""
    return area, area**2 / 5, area**2 / 60


class Builder:
    """A node has a point, and a place on the mesh's own grid: its slice, its offset, and its row down the web."""

    def __init__(self, steel: Array) -> None:
        self.steel, self._count = steel, 0
        self._nodes = np.zeros((1024, 7))  # point, place and master
        self._names: dict[str, int] = {}
        self._quads: list[tuple[Indices, Array, Array, Indices]] = []
        self._bars: list[tuple[int, int, int, tuple[float, float, float]]] = []
        self._shells = 0

    @property
    def points(self) -> Array:
        return self._nodes[: self._count, :3]

    @property
    def places(self) -> Array:
        return self._nodes[: self._count, 3:6]

    def nodes(self, points: Array, places: ArrayLike, masters: ArrayLike = -1) -> Indices:
        """Numbers in the shape of the points. A master of -1 leaves a node free."""
        numbers = self._count + np.arange(points.size // 3).reshape(points.shape[:-1])
        self._count += numbers.size
        if self._count > len(self._nodes):
            self._nodes = np.pad(self._nodes, ((0, self._count), (0, 0)))
        self._nodes[numbers, :3], self._nodes[numbers, 3:6] = points, places
        self._nodes[numbers, 6] = np.where(np.asarray(masters) < 0, numbers, masters)
        return numbers

    def between(self, first: Indices, last: Indices, count: int) -> Indices:
        """Lines of nodes from the first to the last, in `count` steps: by step, and then as those are."""
        shares = (np.arange(1, count) / count).reshape(-1, *[1] * (np.ndim(first) + 1))
        inner = self._nodes[first] * (1 - shares) + self._nodes[last] * shares
        return np.concatenate([[first], self.nodes(inner[..., :3], inner[..., 3:6]), [last]])

    def wing(self, root: Indices, reach: Array, count: int, tied: bool = False) -> Indices:
        """A line of nodes, and `count` more beside it as far as `reach`. With `tied`, their ends move rigidly with the line's."""
        masters = np.full((len(root), 1), -1)
        if tied:
            masters[[0, -1], 0] = root[[0, -1]]
        points = self.points[root, None] + np.arange(1, count + 1)[:, None] / count * reach[..., None, :]
        return np.column_stack([root, self.nodes(points, self.places[root, None], masters)])

    def flange(self, root: Indices, reach: Array, count: int, tied: bool = False) -> Indices:
        """Wings on both sides: from -`reach` to `reach`."""
        return np.hstack([self.wing(root, -reach, count, tied)[:, :0:-1], self.wing(root, reach, count, tied)])

    def sheet(self, grid: Indices, thickness: ArrayLike, name: str, part: Part, moduli: Array | None = None) -> Indices:
        """Shells between a grid of nodes, whose first index runs along their first axis. `thickness` may vary along that."""
        quads = np.stack([grid[:-1, :-1], grid[1:, :-1], grid[1:, 1:], grid[:-1, 1:]], axis=-1)
        shape, count = quads.shape[:2], quads.size // 4
        own = np.tile(self.steel if moduli is None else moduli, (count, 1))
        labels = np.tile([self._member(name), part], (count, 1))
        self._quads.append((quads.reshape(-1, 4), np.broadcast_to(np.reshape(thickness, (-1, 1)), shape).ravel(), own, labels))
        self._shells += count
        return np.arange(self._shells - count, self._shells).reshape(shape)

    def bar(self, first: int, second: int, section: tuple[float, float, float], name: str) -> int:
        self._bars.append((first, second, self._member(name), section))
        return len(self._bars) - 1

    def _member(self, name: str) -> int:
        return self._names.setdefault(name, len(self._names))

    def finish(self, springs: tuple[Spring, ...]) -> tuple[FeModel, Labels]:
        quads, thickness, moduli, labels = (np.concatenate(column) for column in zip(*self._quads, strict=True))
        bars = np.array([bar[:3] for bar in self._bars], dtype=np.intp).reshape(-1, 3)
        sections = np.array([(*bar[3], *self.steel[[0, 3]]) for bar in self._bars]).reshape(-1, 5)
        masters = self._nodes[: self._count, 6].astype(np.intp)
        model = FeModel(self.points.copy(), masters, quads, thickness, moduli, bars[:, :2], sections, springs)
        members, parts = np.append(labels[:, 0], bars[:, 2]), np.append(labels[:, 1], np.full(len(bars), Part.BAR))
        return model, Labels(tuple(self._names), members, parts)
