"""What is not meshed. Only a class says so: a name can tell a stud from a bolt, but never hides a member."""

import re
from collections import Counter
from collections.abc import Iterable

import ifcopenshell
import numpy as np

from ..model.provenance import Note, Source
from ..model.text import Text
from ..model.trace import Array
from ..recognition.studs import may_be_stud
from .entities import Entity
from .shapes import bodies

_REBAR, _BOLTS = Text("rebar", "鉄筋"), Text("bolts and welds", "ボルト・溶接")
_SURROUNDINGS = Text("terrain and furniture", "地形・備品")
_SPATIAL = Text("sites and other spatial objects", "敷地などの空間要素")
_TENDONS = Text("Tendons in the model, which are not used", "使用しないモデルの PC鋼材")
_CLASSES = {
    "IfcTendon": _TENDONS,
    "IfcReinforcingElement": _REBAR,
    "IfcFastener": _BOLTS,
    "IfcGeographicElement": _SURROUNDINGS,
    "IfcGeotechnicalElement": _SURROUNDINGS,
    "IfcEarthworksElement": _SURROUNDINGS,
    "IfcFurnishingElement": _SURROUNDINGS,
}
_NO_MATTER = ("IfcFeatureElementSubtraction", "IfcSurfaceFeature", "IfcVirtualElement")
_STUD = re.compile("stud|shear.?connector|スタッド|ｽﾀｯﾄﾞ|ジベル|ｼﾞﾍﾞﾙ|ずれ止め", re.IGNORECASE)
_BOLT = re.compile("bolt|nut|washer|rivet|HTB|TCB|[FS]10T|ボルト|ﾎﾞﾙﾄ|ナット|座金", re.IGNORECASE)


class Skipped:
    def __init__(self, file: ifcopenshell.file) -> None:
        self._counts = Counter(_SPATIAL for own in file.by_type("IfcSpatialStructureElement") if bodies(own))
        self._doubtful: set[int] = set()  # fasteners that say neither stud nor bolt, and are judged by their shape

    def wanted(self, elements: Iterable[Entity]) -> list[Entity]:
        by_class: dict[str, list[Entity]] = {}
        for element in elements:
            by_class.setdefault(element.is_a(), []).append(element)
        found: list[Entity] = []
        for own in by_class.values():
            if own[0].is_a("IfcMechanicalFastener"):
                found += filter(self._may_be_stud, own)
            elif kind := next((kind for name, kind in _CLASSES.items() if own[0].is_a(name)), None):
                self._counts[kind] += len(own)
            elif not any(map(own[0].is_a, _NO_MATTER)):
                found += own
        return sorted(found, key=Entity.id)  # so that the order of lines in the file changes no digit

    def _may_be_stud(self, fastener: Entity) -> bool:
        words = f"{fastener[2]} {fastener[4]} {fastener[10] if len(fastener) > 10 else ''}"  # name, type, predefined type
        if _STUD.search(words):
            return True
        if _BOLT.search(words):
            self._counts[_BOLTS] += 1
            return False
        self._doubtful.add(fastener.id())
        return True

    def drops(self, element: Entity, vertices: Array | None = None) -> bool:
        """Whether a doubtful fastener proves to be no stud, or to have no shape. One may hold a whole row of studs."""
        if element.id() not in self._doubtful or (vertices is not None and may_be_stud(np.ptp(vertices[:, 2], keepdims=True))):
            return False
        self._counts[_BOLTS] += 1
        return True

    def notes(self) -> list[Note]:
        counts = sorted((count for count in self._counts.items() if count[0] is not _TENDONS), key=lambda count: count[0].en)
        value = Text(", ".join(f"{kind.en} {n}" for kind, n in counts), "、".join(f"{kind.ja} {n}" for kind, n in counts))
        what = Text("Elements skipped by their IFC class, and not weighed", "IFC クラスにより読み飛ばし、重量にも含めない要素")
        tendons = Note(_TENDONS, Text.same(str(self._counts[_TENDONS])), Source.ASSUMED, "prestress.tendons")
        return [Note(what, value, Source.ASSUMED, "loads.line")] * bool(counts) + [tendons] * bool(self._counts[_TENDONS])
