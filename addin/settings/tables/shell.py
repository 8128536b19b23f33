"""The shell model."""

from typing import Annotated, Literal

from pydantic import Field

from .base import Number, Table

Spring = Annotated[Number, Field(ge=0.1, le=1e7)]


class Shell(Table):
    mesh_mm: Annotated[Number, Field(ge=20, le=5000)] | None = None
    held_by: Literal["shared", "first-girder"] | None = None
    fixed_support: Annotated[int, Field(ge=1, le=100, strict=True)] | None = None
    vertical_kN_mm: Annotated[Spring, Field(ge=10)] | None = None
    along_kN_mm: Spring | None = None
    across_kN_mm: Spring | None = None
    memory_GB: Annotated[Number, Field(ge=0.1, le=10_000)] | None = None
