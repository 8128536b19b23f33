"""Meshes the items of shapes. Bolts, studs and bars come in thousands of a few kinds, so each kind is meshed once."""

from collections.abc import Callable, Hashable, Sequence
from functools import cache

import numpy as np

from ..model.trace import Array
from ..recognition.scene import WIRE, Indices
from .entities import Entity
from .kernel import Kernel, Matrix, Mesh, Unbuilt

Placed = tuple[Mesh, Matrix | None]
Faces = tuple[Sequence[tuple[float, ...]], Hashable]  # the points, and how they are joined
_PIN_FACES = set(range(7, 1000)) - {12}  # a plate has six, or twelve as triangles
_DIRECTIONS = np.vstack([np.eye(3), np.array([(1, 1, 1), (-1, 1, 1), (1, -1, 1), (1, 1, -1)]) / np.sqrt(3)])


class Items:
    def __init__(self, kernel: Kernel, metres: float, starting: Callable[[], None], bar: float = WIRE) -> None:
        """`metres` are those in one unit of the file. `starting` is called before the kernel is set to work.

        A swept disk no thicker than `bar` is meshed roughly.
        """
        self._kernel, self._metres, self._starting, self._thickest = kernel, metres, starting, bar
        self._kinds: dict[Hashable, Mesh] = {}
        self._profiles: dict[int, str] = {}

    def placed(self, item: Entity, kind: str) -> Placed:
        if kind == "IfcExtrudedAreaSolid":
            return self._extrusion(item)
        if kind == "IfcTriangulatedFaceSet":
            return self._triangles(item), None
        if kind == "IfcSweptDiskSolid" and (bar := self._bar(item)):
            return bar
        if kind in _FACES and (faces := _FACES[kind](item)):
            return self._faceted(item, *faces)
        return self._meshed(item), None

    def _meshed(self, item: Entity) -> Mesh:
        self._starting()
        return self._kernel.mesh(item)

    def _extrusion(self, item: Entity) -> Placed:
        """A prism of each profile, stretched to each depth."""
        profile, position, direction, depth = item[0], item[1], item[2][0], item[3]
        if (outline := self._profiles.get(profile.id())) is None:
            outline = self._profiles[profile.id()] = repr(profile.get_info(include_identifier=False, recursive=True))
        matrix = position and self._kernel.matrix(position)
        if (mesh := self._kinds.get((outline, direction, depth))) is None:
            if depth <= 0:
                raise Unbuilt(item)
            if (unit := self._kinds.get((outline, direction))) is None:
                vertices, triangles = self._meshed(item)
                if matrix:
                    vertices = (vertices - matrix[12:15]) @ np.linalg.inv(np.reshape(matrix, (4, 4))[:3, :3])
                mesh = self._kinds[outline, direction] = Mesh(vertices, triangles)
            else:
                heights, along = np.abs(unit.vertices[:, 2:]), np.array(direction) / np.linalg.norm(direction)
                longer = depth * self._metres - heights.max() / abs(along[2])
                mesh = Mesh(unit.vertices + (heights > heights.max() / 2) * longer * along, unit.triangles)
            self._kinds[outline, direction, depth] = mesh
        return mesh, matrix

    def _triangles(self, item: Entity) -> Mesh:
        points, corners, lookup = np.array(item.Coordinates[0], dtype=float), item.CoordIndex, item.PnIndex
        if lookup:
            points = points[_from_zero(lookup, len(points), item)]
        if (mesh := self._kinds.get((corners, len(points)))) is None:
            triangles = _from_zero(corners, len(points), item).reshape(len(corners), 3)
            triangles = triangles[(triangles != np.roll(triangles, 1, axis=1)).all(axis=1)]
            mesh = self._kinds[corners, len(points)] = Mesh(points, triangles)
        if not len(mesh.triangles) or points.shape[1:] != (3,):
            raise Unbuilt(item)
        return Mesh(points * self._metres, mesh.triangles)

    def _faceted(self, item: Entity, points: Sequence[tuple[float, ...]], faces: Hashable) -> Placed:
        """Reading the faces takes a fifth of the kernel's time, and shows a copy that has only been moved."""
        own = np.array(points) * self._metres
        key = faces, (own - own[0]).round(7).tobytes()
        if (mesh := self._kinds.get(key)) is None:
            vertices, triangles = self._meshed(item)
            mesh = self._kinds[key] = Mesh(vertices - own[0], triangles)
        return mesh, _moved(own[0])

    def _bar(self, item: Entity) -> Placed | None:
        """The kernel takes up to a second over one bent bar. None for a tube, a thick rod or part of a curve."""
        directrix, radius, bore, start, end = item[0], item[1] * self._metres, item[2], item[3], item[4]
        if bore or start or not 0 < 2000 * radius <= self._thickest:
            return None
        self._starting()
        if (path := self._kernel.path(directrix)) is None:
            return None
        if end is not None and (directrix.is_a("IfcConic") or (len(path) == 2 and end < 1)):
            return None
        key = radius, (path - path[0]).round(7).tobytes()
        if (mesh := self._kinds.get(key)) is None:
            mesh = self._kinds[key] = tube(path - path[0], radius)
        return mesh, _moved(path[0])


def _moved(by: Array) -> Matrix:
    return 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, *by.tolist(), 1


def _brep_faces(item: Entity) -> Faces | None:
    if len(faces := item[0][0]) not in _PIN_FACES:
        return None
    numbers: dict[int, int] = {}
    points: list[tuple[float, ...]] = []
    loops: list[int] = []
    for number, face in enumerate(faces):
        for bound in face[0]:
            if (loop := bound[0]).is_a() != "IfcPolyLoop":
                return None
            for point in loop[0]:
                if (key := point.id()) not in numbers:
                    numbers[key] = len(points)
                    points.append(point[0])
                loops.append(numbers[key])
            loops += -1 - number, bound[1]
    return points, tuple(loops)


def _indexed_faces(item: Entity) -> Faces | None:
    if len(faces := item.Faces) not in _PIN_FACES:
        return None
    return item[0][0], (item.PnIndex, *(face.to_string().partition("=")[2] for face in faces))


_FACES = {"IfcFacetedBrep": _brep_faces, "IfcPolygonalFaceSet": _indexed_faces}


def _from_zero(indices: tuple[object, ...], count: int, item: Entity) -> Indices:
    own = np.array(indices, dtype=np.intp) - 1
    if not own.size or own.min() < 0 or own.max() >= count:
        raise Unbuilt(item)
    return own


def tube(path: Array, radius: float) -> Mesh:
    """A straight bar may be a stud or a tie, whose diameter is measured. A bent one only has to be seen to be a bar."""
    steps = np.diff(path, axis=0)
    steps /= np.linalg.norm(steps, axis=1, keepdims=True)
    tangents = np.vstack([steps[:1], steps[:-1] + steps[1:], steps[-1:]])
    tangents /= np.maximum(np.linalg.norm(tangents, axis=1, keepdims=True), 1e-9)
    # Of some directions, the one that the bar comes least near: the rings then never twist.
    across = np.cross(tangents, _DIRECTIONS[np.abs(tangents @ _DIRECTIONS.T).max(axis=0).argmin()])
    across /= np.maximum(np.linalg.norm(across, axis=1, keepdims=True), 1e-9)
    sides = 12 if len(path) == 2 else 4
    angles = np.arange(sides)[:, None] * 2 * np.pi / sides
    rings = np.cos(angles) * across[:, None] + np.sin(angles) * np.cross(tangents, across)[:, None]
    return Mesh((path[:, None] + radius * rings).reshape(-1, 3), _tube_triangles(len(path), sides))


@cache
def _tube_triangles(rings: int, sides: int) -> Indices:
    number = np.arange(rings * sides).reshape(rings, sides)
    beside = np.roll(number, -1, axis=1)
    walls = np.stack([number[:-1], beside[:-1], beside[1:], number[:-1], beside[1:], number[1:]], axis=-1).reshape(-1, 3)
    fan = np.column_stack([np.zeros(sides - 2, dtype=np.intp), number[0, 1:-1], number[0, 2:]])
    return np.vstack([fan[:, ::-1], walls, fan + number[-1, 0]])
