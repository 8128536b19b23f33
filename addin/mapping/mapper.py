"""Applies the mapping to one model: grades before its members are recognised, design data after."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache, cached_property
from math import isclose

import numpy as np

from ...checks.jshb2017.grades import grade_in, looks_like_grade
from ...ifc_io.properties import Holder, Properties, Property
from ...ifc_io.reader import IfcModel
from ...model.bridge import Girder
from ...model.plates import ISection, Plate
from ...model.results import Reading
from ...model.text import Refusal
from ...recognition.plate_girder import Recognised
from ...recognition.scene import WIRE, Solid
from ...recognition.source import SourceModel
from ..settings.schema import Settings
from . import notes
from .data import BOLTS, CONCRETE, GIRDER_CONCRETE, Datum, Lineage, bolts, gather
from .grades import Graded, Grades
from .keys import GRADE
from .names import Names
from .overlay import settle_with


class Mapper:
    def __init__(self, model: SourceModel, settings: Settings) -> None:
        for name in (name for name, own in settings.bridges.items() if own.get("mapping")):
            raise Refusal(
                f"bridges.{name}.mapping holds for the whole file. Set it as mapping.",
                f"bridges.{name}.mapping はファイル全体の設定です。mapping として指定してください。",
            )
        self.names, self.properties = Names(settings.mapping), None
        self.grades = Grades(self.names, settings)
        self._nearest = cache(self.grades.nearest)
        if isinstance(model, IfcModel) and settings.mapping.read_properties:
            lengths_hold = isclose(model.unit, model.declared_unit or 0)
            self.properties = Properties(model.file, lambda *names: bool(self.names.rule(*names)), lengths_hold)
        self._lineages: dict[str, list[tuple[Lineage, str]]] = {}  # by element, with the material of each solid
        solids = list(model.solids)
        members = _members(solids)
        for index, lineage in zip(members, self._holders(model.solids, members), strict=True):
            solid = solids[index]
            found = self._of_member(lineage)
            if any(each.name or each.text not in solid.material or self.names.grade(each.text) for each in found.origins):
                solids[index] = replace(solid, material=found.grade)
            self._lineages.setdefault(solid.element, []).append((lineage, solids[index].material))
        self.model = replace(model, solids=solids)

    def _holders(self, solids: Sequence[Solid], members: Sequence[int]) -> Iterable[Lineage]:
        if self.properties and self.properties.exist():
            return self.properties.holders(solids, members)
        return [_of_material(solids[index].material) for index in members]

    def _of_member(self, lineage: Lineage) -> Graded:
        return self._nearest(tuple(holder for holder in lineage if not holder.whole))

    def _of(self, elements: Sequence[str]) -> dict[Lineage, None]:
        return dict.fromkeys(lineage for element in elements for lineage, _ in self._lineages.get(element, ()))

    def settle(self, found: Recognised, settings: Settings, settle: Callable[[Recognised, Settings], Reading]) -> Reading:
        """Settles one bridge with what its own elements state."""
        bridge = found.bridge
        lineages = self._of(sorted(found.elements | set(bridge.deck.elements)))
        # One block of a drawing may hold the deck among other things.
        of_deck = {
            own
            for name in bridge.deck.elements
            for own, material in self._lineages.get(name, ())
            if material in found.deck_materials
        }
        data = gather(self.names, lineages, of_deck)
        if CONCRETE in data and self._names_suffice(data[CONCRETE], found.deck_materials):
            del data[CONCRETE]
        if not settings.splices.bolt_grade and (settings.splices.joints or any(girder.splices for girder in bridge.girders)):
            for each, said in bolts(self._of_bolts(designed=bool(settings.splices.model_fields_set))):
                data.setdefault(BOLTS, Datum()).add(each, said)

        graded: list[Graded] = []
        if bridge.concrete:
            precast = self._of([element for girder in bridge.girders for element in girder.elements])
            if GIRDER_CONCRETE not in data and (datum := gather(self.names, precast, precast).get(CONCRETE)):
                data[GIRDER_CONCRETE] = datum
        else:
            steel = found.elements - {*bridge.deck.elements, *bridge.deck.kerb_elements}
            steel |= {element for girder in bridge.girders for element in girder.elements}
            graded += [self._of_member(lineage) for lineage in self._of(sorted(steel))]
            found = replace(
                found, bridge=replace(bridge, girders=tuple(self._with_bridge_grade(g, graded) for g in bridge.girders))
            )
        reading = settle_with(data, settings, bridge.deck.pavement, lambda overlaid: settle(found, overlaid))
        unmet = [notes.unmet(self.names.unmet.values())] if self.names.unmet else []
        return replace(reading, notes=(*reading.notes, *notes.of_grades(graded), *unmet))

    def _names_suffice(self, datum: Datum, materials: Sequence[str]) -> bool:
        """The deck reads a plain material's name by itself."""
        own = all(not p.name and any(p.text in name for name in materials) and not self.names.grade(p.text) for p in datum.read)
        return own and not datum.unread and not datum.overruled

    def _with_bridge_grade(self, girder: Girder, graded: list[Graded]) -> Girder:
        """The grade of a whole bridge is that of its girders' plates, as materials.steel is; its bracing is often weaker."""
        stated = [self._nearest(tuple(h for h in lineage if h.whole)) for lineage in self._of(girder.elements)]
        whole = self._nearest((Holder(tuple(dict.fromkeys(p for each in stated for p in (*each.origins, *each.unread)))),))

        def plates(section: ISection) -> Iterator[Plate]:
            for plate in section.plates:
                if not (grade_in(plate.grade, self.grades.known) or looks_like_grade(plate.grade)):
                    graded.append(whole)
                    plate = replace(plate, grade=whole.grade or plate.grade)
                yield plate

        return replace(girder, segments=tuple(replace(s, section=ISection(*plates(s.section))) for s in girder.segments))

    def _of_bolts(self, designed: bool) -> list[Property]:
        """Bolts are not measured, so none is known to belong to a splice or a bridge: all in the file count.

        Their properties take a pass over the whole file, which waits until the settings give a splice to check.
        """
        if not self.properties:
            return []
        return [*self.properties.materials(), *(self._grades_anywhere if designed else ())]

    @cached_property
    def _grades_anywhere(self) -> list[Property]:
        def named(name: str) -> bool:
            return (rule := self.names.rule("", name)) is not None and rule.key in (GRADE, BOLTS)

        return list(self.properties.everywhere(named)) if self.properties else []


@cache
def _of_material(names: str) -> Lineage:
    return (Holder(tuple(Property("", "", name) for name in names.split(" / ") if name)),)


def _members(solids: Sequence[Solid]) -> list[int]:
    """Those that are no stud, bolt or bar, of which there may be thousands."""
    if not solids:
        return []
    points, starts = np.concatenate([s.vertices for s in solids]), np.cumsum([0, *(len(s.vertices) for s in solids[:-1])])
    sizes = np.sort(np.maximum.reduceat(points, starts) - np.minimum.reduceat(points, starts), axis=1)
    return list(map(int, np.flatnonzero(sizes[:, 1] > WIRE)))
