"""What a model file of any format gives to recognition."""

from dataclasses import dataclass

import numpy as np

from ..model.provenance import Note
from ..model.trace import Array
from .scene import Indices, Solid

UNITS = {"mm": 1.0, "cm": 10.0, "m": 1000.0, "in": 25.4, "ft": 304.8}


@dataclass(frozen=True, kw_only=True)
class SourceModel:
    name: str
    solids: list[Solid]
    declared_unit: float | None  # mm in one unit of length, as the file says
    unit: float  # as it was read
    notes: tuple[Note, ...] = ()  # what the reader mended, skipped or assumed


@dataclass(frozen=True)
class Cable:
    """The body of a tendon, in mm, with what the file states of it."""

    element: str
    name: str
    words: str  # its names, among which its designation may be
    vertices: Array
    triangles: Indices
    area: float | None = None
    jacking: float | None = None
    friction: float | None = None
    slip: float | None = None


def unit_name(millimetres: float) -> str:
    return next((name for name, size in UNITS.items() if abs(size / millimetres - 1) < 1e-6), f"{millimetres:g} mm")


def largest(solids: list[Solid]) -> float:
    return max((float(np.ptp(solid.vertices, axis=0).max()) for solid in solids), default=0.0)
