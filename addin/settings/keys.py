"""The keys of the settings and the shape of each value, as the schema states them."""

import json
import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from pydantic import BaseModel, BeforeValidator
from pydantic.fields import FieldInfo

from .schema import Settings

Key = tuple[str | int, ...]  # an int counts the entries of a list from 0
Kind = Literal["table", "named", "list", "number", "integer", "switch", "choice", "text", "any"]
_SCALARS: dict[Any, Kind] = {float: "number", int: "integer", bool: "switch", str: "text"}
_UNITS = {
    "N_mm2": "N/mm²",
    "kN_m2": "kN/m²",
    "kNm_m": "kN·m/m",
    "kN_m": "kN/m",
    "kN_mm": "kN/mm",
    "percent": "%",
    "m_s": "m/s",
    "mm2": "mm²",
    "cm2": "cm²",
    "cm4": "cm⁴",
    "deg": "°",
    "kN": "kN",
    "mm": "mm",
    "m": "m",
}
_LOWER_CASE_NAMES = ("factors", "classes")


@dataclass(frozen=True, eq=False)
class Shape:
    """A table has `fields`. A list has `items`, one for each place if it is `fixed`; so has a table of the user's names."""

    kind: Kind
    fields: dict[str, "Shape"] = field(default_factory=dict)
    items: tuple["Shape", ...] = ()
    fixed: bool = False
    choices: tuple[Any, ...] = ()
    least: float | None = None
    most: float | None = None
    shorthand: bool = False  # a table that may be given as text

    @property
    def has_rows(self) -> bool:
        return self.kind == "list" and self.items[0].kind == "table"

    @property
    def is_section(self) -> bool:
        return self.kind in ("table", "named")

    def at(self, part: str | int) -> "Shape":
        if self.kind == "table":
            return self.fields.get(str(part), ANY)
        if self.kind == "list" and isinstance(part, int):
            return self.items[min(part, len(self.items) - 1)]
        return self.items[0] if self.kind == "named" else ANY


ANY = Shape("any")


@cache
def root() -> Shape:
    shape = _shape(Settings)
    shape.fields["bridges"] = Shape("named", items=(shape,))
    return shape


@cache
def _table(table: type[BaseModel]) -> Shape:
    return Shape("table", {name: _limited(_shape(info.annotation), info.metadata) for name, info in table.model_fields.items()})


def _shape(annotation: Any) -> Shape:
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        return _limited(_shape(arguments[0]), arguments[1:])
    if origin in (Union, UnionType):
        shapes = [_shape(argument) for argument in arguments if argument is not NoneType]
        return shapes[0] if len(shapes) == 1 else ANY
    if origin is Literal:
        return Shape("choice", choices=arguments)
    if origin is dict:
        return Shape("named", items=(_shape(arguments[1]),))
    if origin in (tuple, list):
        fixed = origin is tuple and ... not in arguments
        return Shape("list", items=tuple(map(_shape, arguments if fixed else arguments[:1])), fixed=fixed)
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return _table(annotation)
    return Shape(_SCALARS.get(annotation, "any"))


def _limited(shape: Shape, marks: Sequence[Any]) -> Shape:
    for mark in marks:
        if isinstance(mark, FieldInfo):
            shape = _limited(shape, mark.metadata)
        elif isinstance(mark, BeforeValidator):
            shape = replace(shape, shorthand=shape.kind == "table")
        elif hasattr(mark, "ge") or hasattr(mark, "le"):
            shape = replace(shape, least=getattr(mark, "ge", shape.least), most=getattr(mark, "le", shape.most))
    return shape


def shape_at(key: Key) -> Shape:
    shape = root()
    for part in key:
        shape = shape.at(part)
    return shape


def folded(words: str) -> str:
    """Without case, width or spaces."""
    return re.sub(r"[\s\u200b\ufeff]", "", unicodedata.normalize("NFKC", words)).casefold()


def member_name(name: str) -> str:
    """Our own names of girders and bridges are G1, B2 and so on, however they were typed."""
    return folded(name).upper() if re.fullmatch(r"[gb]\d+", folded(name)) else name


def canonical(parts: Sequence[str | int]) -> Key:
    """Each part as the schema spells it. One that is unknown, or is the user's own name, stays."""
    key: list[str | int] = []
    shape = root()
    for part in parts:
        if isinstance(part, str) and shape.kind == "table" and part not in shape.fields:
            word = re.sub("[_-]", "", folded(part))
            part = next((name for name in shape.fields if name.casefold().replace("_", "") == word), part)
        elif isinstance(part, str) and shape.kind == "named":
            part = folded(part) if key[-1] in _LOWER_CASE_NAMES else member_name(part) if shape.items[0].is_section else part
        key.append(part)
        shape = shape.at(part)
    return tuple(key)


def known_parts(key: Key) -> int:
    """How many of its leading parts the schema allows."""
    shape = root()
    for count, part in enumerate(key):
        if not (shape.kind == "named" or part in shape.fields or (shape.has_rows and isinstance(part, int))):
            return count
        shape = shape.at(part)
    return len(key)


def every_key(shape: Shape, key: Key = ()) -> Iterator[Key]:
    """Those below a table, with * for a name and 0 for an entry. The keys of each bridge are not repeated."""
    parts: Sequence[str | int] = ["*"] if shape.kind == "named" else [0] if shape.has_rows else list(shape.fields)
    for part in parts:
        if shape.at(part) is not root():
            yield (*key, part)
            yield from every_key(shape.at(part), (*key, part))


def spelled(key: Key) -> str:
    def one(part: str | int) -> str:
        if isinstance(part, int):
            return f"[{part + 1}]"
        return "." + (part if re.fullmatch(r"[\w*-]+", part, re.ASCII) else json.dumps(part, ensure_ascii=False))

    return "".join(map(one, key)).removeprefix(".")


def unit_of(key: Key) -> str:
    names = ["", "", *(part for part in key if isinstance(part, str))]
    if names[-2] == "factors":
        from ...checks.editions import any_factor

        return factor.unit if (factor := any_factor(names[-1])) else ""
    return next((unit for ending, unit in _UNITS.items() if f"_{names[-1]}".endswith(f"_{ending}")), "")
