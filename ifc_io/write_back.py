"""Writes results into the IFC model in memory. Its own entities stay as they are."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

import ifcopenshell

from ..model.results import BridgeResult, Finding, governing, worst
from ..model.text import Language
from ..model.version import NAME, VERSION
from ..recognition.source import SourceModel
from .analysis_model import add_analysis_model
from .entities import MEASURES, PREFIX, Author, Entity, Property, remove_earlier_results
from .reader import IfcModel

_CLASSES = {
    "Girder": "IfcBeam",
    "CrossBeam": "IfcBeam",
    "SwayFrame": "IfcMember",
    "Lateral": "IfcMember",
    "Stiffener": "IfcPlate",
    "Splice": "IfcPlate",
    "Deck": "IfcSlab",
}


class CheckedIfc(NamedTuple):
    """The file, and what it takes to point into it."""

    content: bytes
    results: Sequence[BridgeResult]  # a sketch has other elements than the plan that it stands for
    global_ids: Mapping[str, str]  # of the elements of those results
    project: str
    scale: float  # from the results' mm to metres as a viewer takes them, which believes the unit that the file declares


def checked_ifc(model: SourceModel, results: Sequence[BridgeResult], language: Language) -> CheckedIfc:
    if not isinstance(model, IfcModel):
        return _of_drawing(model, results, language)
    checked_before = PREFIX in model.text or f"'{NAME}'" in model.text
    remove_earlier_results(model.file)
    elements: dict[str, list[Entity]] = {}  # exporters do repeat GlobalIds
    for element in model.file.by_type("IfcElement"):
        elements.setdefault(element.GlobalId or f"#{element.id()}", []).append(element)
    text = _described(model.file, elements, model.unit, results, language).whole_file(None if checked_before else model.text)
    global_ids = {key: key for key in elements if not key.startswith("#")}
    return CheckedIfc(text, results, global_ids, _project(model.file), (model.declared_unit or 1000) / model.unit / 1000)


def _of_drawing(model: SourceModel, results: Sequence[BridgeResult], language: Language) -> CheckedIfc:
    from .from_solids import ifc_of
    from .sketch import SKETCH, sketch

    solids = model.solids
    if not solids:
        sketches = [sketch(result, f"{result.reading.name} " if len(results) > 1 else "") for result in results]
        solids, results = [solid for own, _ in sketches for solid in own], [result for _, result in sketches]
    members: dict[str, set[tuple[str, str]]] = {}
    for role, name, keys in (member for result in results for member in _members(result)):
        for key in keys:
            members.setdefault(key, set()).add((_CLASSES.get(role, "IfcBuildingElementProxy"), name if model.solids else key))
    labels = {key: own.pop() for key, own in members.items() if len(own) == 1}
    text = ifc_of(model.name, solids, labels, None if model.solids else SKETCH)
    file = ifcopenshell.file.from_string(text)
    elements = {element.Tag: [element] for element in file.by_type("IfcElement")}
    content = _described(file, elements, 1.0, results, language).whole_file(text)
    return CheckedIfc(content, results, {key: own.GlobalId for key, (own,) in elements.items()}, _project(file), 1 / 1000)


def _project(file: ifcopenshell.file) -> str:
    return next((str(project.GlobalId) for project in file.by_type("IfcProject")), "")


def _described(
    file: ifcopenshell.file, elements: dict[str, list[Entity]], unit: float, results: Sequence[BridgeResult], language: Language
) -> Author:
    """`unit` is the mm in one unit of the file."""
    author = Author(file, [girder.elements for result in results for girder in result.reading.bridge.girders])
    # Elements with the same outcome share a set.
    groups: dict[tuple[str, tuple[tuple[str, Property], ...]], list[Entity]] = {}
    for keys, name, properties in _sets(results):
        # A sketch has no body for a plan's marks of splices and stiffeners, whose checks stand on the girder.
        if properties and (objects := [element for key in keys for element in elements.get(key, ())]):
            rounded = ((k, (kind, float(f"{v:.7g}") if isinstance(v, float) else v)) for k, (kind, v) in properties.items())
            groups.setdefault((name, tuple(rounded)), []).extend(objects)
    for (name, items), objects in groups.items():
        author.describe(objects, name, dict(items))

    for result in results:
        analysis = add_analysis_model(author, result, unit, f" {result.reading.name}" if len(results) > 1 else "")
        author.describe([analysis], "Run", _run(result, language))
        if ratios := _ratios(result.findings):  # a check of no one element, such as a spacing, stands only here
            author.describe([analysis], "Ratios", ratios)
        notes = enumerate(result.reading.assumptions, 1)
        assumed: dict[str, Property] = {
            f"Assumption{n:02}": ("text", f"{a.what(language)}: {a.value(language)} [{a.setting}]") for n, a in notes
        }
        if assumed:
            author.describe([analysis], "Assumptions", assumed)
    return author


def _sets(results: Sequence[BridgeResult]) -> Iterable[tuple[list[str], str, dict[str, Property]]]:
    """Elements, with the name and properties of a set. One element, such as a deck, may form part of several bridges."""
    by_element: dict[str, dict[str, list[Finding]]] = {}
    for result in results:
        for key, found in result.by_element().items():
            by_element.setdefault(key, {})[result.reading.name] = found
    alike: dict[tuple[int, ...], list[str]] = {}
    for key, by_bridge in by_element.items():
        alike.setdefault(tuple(id(finding) for found in by_bridge.values() for finding in found), []).append(key)
    for keys in alike.values():
        findings = [finding for found in by_element[keys[0]].values() for finding in found]
        top, bridges = governing(findings), ", ".join(by_element[keys[0]])
        yield keys, "Summary", _summary(findings, top) | ({"Bridge": ("label", bridges)} if len(results) > 1 else {})
        yield keys, "Ratios", _ratios(findings)
        yield keys, "Governing", _governing(top)
    # Members that were recognised, but that no check speaks of, get no status at all.
    members = {key: (role, name) for result in results for role, name, keys in _members(result) for key in keys}
    for key, (role, name) in members.items():
        if key not in by_element:
            yield [key], "Member", {"Role": ("label", role), "Member": ("label", name), "Checked": ("flag", False)}


def _summary(findings: list[Finding], top: Finding | None) -> dict[str, Property]:
    properties: dict[str, Property] = {"Status": ("label", worst(finding.status for finding in findings).value)}
    if top:
        properties |= {
            "MaxRatio": ("", top.ratio or 0.0),
            "GoverningCheck": ("label", top.check.key),
            "Clause": ("label", top.check.clause.number),
            "Combination": ("label", top.combination),
            "Standing": ("label", top.check.clause.standing.value),
            "Member": ("label", top.member),
        }
    return properties | _omitted(findings)


def _omitted(findings: list[Finding]) -> dict[str, Property]:
    omitted = dict.fromkeys(finding.check.key for finding in findings if finding.index is None)
    return {"NotChecked": ("text", ", ".join(omitted))} if omitted else {}


def _ratios(findings: list[Finding]) -> dict[str, Property]:
    ratios: dict[str, float] = {}
    for finding in findings:
        if (ratio := finding.ratio) is not None:
            ratios[finding.check.key] = max(ratio, ratios.get(finding.check.key, 0.0))
    return {key: ("", ratio) for key, ratio in ratios.items()}


def _governing(top: Finding | None) -> dict[str, Property]:
    if not (top and top.sides and top.check.demand is not None):
        return {}
    unit = top.check.demand.unit
    measure = unit if unit in MEASURES else "real"
    properties: dict[str, Property] = {} if top.station is None else {"Station": ("m", top.station / 1000)}
    properties |= {"Demand": (measure, top.sides[0]), "Limit": (measure, top.sides[1])}
    return properties | ({"Unit": ("label", unit)} if measure == "real" else {})


def _members(result: BridgeResult) -> list[tuple[str, str, Iterable[str]]]:
    """Each with its role, its name and its elements."""
    bridge = result.reading.bridge
    return [
        *(("Girder", girder.name, girder.elements) for girder in bridge.girders),
        *(("CrossBeam" if f.kind == "beam" else "SwayFrame", f.name, f.elements) for f in bridge.cross_frames),
        *(("Lateral", lateral.name, lateral.elements) for lateral in bridge.laterals),
        *(("Bearing", girder.name, girder.bearing_elements) for girder in bridge.girders),
        *(("Stiffener", g.name, s.elements) for g in bridge.girders for s in g.vertical_stiffeners),
        *(("Stiffener", g.name, s.elements) for g in bridge.girders for s in g.horizontal_stiffeners),
        *(("Splice", g.name, splice.elements) for g in bridge.girders for splice in g.splices),
        ("Deck", "Deck", bridge.deck.elements),
        ("KerbOrPavement", "Deck", bridge.deck.kerb_elements),
    ]


def _run(result: BridgeResult, language: Language) -> dict[str, Property]:
    basis = result.reading.basis
    run: dict[str, Property] = {
        "Program": ("label", f"{NAME} {VERSION}"),
        "Code": ("label", basis.code),
        "LiveLoad": ("label", basis.traffic),
        "Verdict": ("label", result.status.value),
        "NotCovered": ("text", "; ".join(item(language) for item in result.not_covered)),
    }
    return run | _omitted(result.findings)
