"""An IDS 1.0 file, which says what our property sets hold and how a status follows from the ratios."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from ..model.provenance import Standing
from ..model.results import Status
from ..model.text import Language, Text
from ..model.version import NAME, VERSION
from .entities import MEASURES, PREFIX

_NAMESPACES = {
    "xmlns": "http://standards.buildingsmart.org/IDS",
    "xmlns:xs": "http://www.w3.org/2001/XMLSchema",
    "xmlns:xsi": "http://www.w3.org/2001/XMLSchema-instance",
    "xsi:schemaLocation": "http://standards.buildingsmart.org/IDS http://standards.buildingsmart.org/IDS/1.0/ids.xsd",
}
_PURPOSE = Text(
    "Passing means that the results are there, well formed and consistent. It does not mean that the bridge passes: read Status and Verdict.",
    "この IDS への適合は、照査結果が所定の形式で矛盾なく記録されていることを示します。橋梁の合否は Status と Verdict を参照してください。",
)


@dataclass(frozen=True)
class _Restriction:
    base: str
    facet: str
    values: tuple[str, ...]


def _one_of(*values: str) -> _Restriction:
    return _Restriction("string", "enumeration", values)


def _like(pattern: str) -> _Restriction:
    return _Restriction("string", "pattern", (pattern,))


@dataclass(frozen=True)
class _Property:
    set: str
    name: str | _Restriction
    measure: str | None = None  # a key of MEASURES; none where it varies
    value: str | _Restriction | None = None
    cardinality: str = "required"

    def being(self, value: str | _Restriction) -> "_Property":
        return replace(self, value=value)

    @property
    def optional(self) -> "_Property":
        return replace(self, cardinality="optional")

    @property
    def prohibited(self) -> "_Property":
        return _Property(self.set, self.name, cardinality="prohibited")


@dataclass(frozen=True)
class _Specification:
    identifier: str
    title: Text
    applies_to: _Property | None  # none: our analysis models
    requires: tuple[_Property, ...]
    needed: bool = False  # it fails a file that has nothing to apply it to


def _labels(of: str, *names: str) -> tuple[_Property, ...]:
    return tuple(_Property(of, name, "label") for name in names)


def _any_of(name: str) -> _Property:
    return _Property(name, _like(".+"))


_WITHIN, _BEYOND = _Restriction("double", "maxInclusive", ("1",)), _Restriction("double", "minInclusive", ("1",))
_STATUS = _Property("Summary", "Status", "label", _one_of(*Status))
_VERDICT = _Property("Run", "Verdict", "label", _one_of(*Status))
_HIGHEST = _Property("Summary", "MaxRatio", "")
_RATIOS = _Property("Ratios", _like("[a-z][a-z0-9_]{2,}"), "")  # ifctester takes a set's own "id" for a property
_OMITTED, _OMITTED_IN_RUN = _Property("Summary", "NotChecked", "text"), _Property("Run", "NotChecked", "text")
_ROLES = ("Girder", "CrossBeam", "SwayFrame", "Lateral", "Bearing", "Stiffener", "Splice", "Deck", "KerbOrPavement")


def _of_elements() -> Iterator[_Specification]:
    yield _Specification(
        "summary",
        Text("Checked elements have a status", "照査した要素に判定がある"),
        _any_of("Summary"),
        (_STATUS, _OMITTED.optional, _Property("Summary", "Bridge", "label").optional),
        needed=True,
    )
    yield _Specification(
        "highest-ratio",
        Text("The highest ratio names its check and clause", "最大照査比に照査項目と条項がある"),
        _Property("Summary", "MaxRatio"),
        (
            _HIGHEST,
            _RATIOS,
            *_labels("Summary", "GoverningCheck", "Clause", "Combination", "Member"),
            _Property("Summary", "Standing", "label", _one_of(*Standing)),
        ),
    )
    yield _Specification(
        "ok",
        Text("OK: no ratio is over 1, and nothing is left unchecked", "OK：照査比がすべて 1 以下で、未照査の項目がない"),
        _STATUS.being(Status.OK),
        (_HIGHEST.being(_WITHIN), _RATIOS.being(_WITHIN), _OMITTED.prohibited),
    )
    yield _Specification(
        "ng",
        Text("NG: the highest ratio reaches 1", "NG：最大照査比が 1 以上である"),
        _STATUS.being(Status.NG),
        (_HIGHEST.being(_BEYOND),),  # a ratio just over 1 is written as 1
    )
    yield _Specification(
        "not-checked",
        Text("NOT_CHECKED: it says what was not, and hides no failure", "未照査：その項目が示され、NG の項目がない"),
        _STATUS.being(Status.NOT_CHECKED),
        (_OMITTED, _HIGHEST.being(_WITHIN).optional, _RATIOS.being(_WITHIN).optional),
    )
    yield _Specification(
        "governing",
        Text("The governing check has a demand and a limit", "決定した照査に応答値と制限値がある"),
        _any_of("Governing"),
        (
            _STATUS,
            _Property("Governing", "Demand"),
            _Property("Governing", "Limit"),
            _Property("Governing", "Station", "m").optional,
            _Property("Governing", "Unit", "label").optional,
        ),
    )
    yield _Specification(
        "member",
        Text("Members that no check speaks of have no status", "照査の対象外の部材には判定がない"),
        _any_of("Member"),
        (
            _Property("Member", "Role", "label", _one_of(*_ROLES)),
            _Property("Member", "Member", "label"),
            _Property("Member", "Checked", "flag", "false"),
            _STATUS.prohibited,
        ),
    )


def _of_analysis() -> Iterator[_Specification]:
    yield _Specification(
        "run",
        Text("The analysis model records the run", "解析モデルに照査の条件と総合判定がある"),
        None,
        (
            *_labels("Run", "Program", "Code", "LiveLoad"),
            _VERDICT,
            _Property("Run", "NotCovered", "text"),
            _OMITTED_IN_RUN.optional,
            _RATIOS.optional,
            _Property("Assumptions", _like("Assumption[0-9]+"), "text").optional,
        ),
        needed=True,
    )
    yield _Specification(
        "verdict-ok",
        Text(
            "A bridge that is OK has no ratio over 1, and nothing unchecked",
            "総合判定 OK：照査比がすべて 1 以下で、未照査の項目がない",
        ),
        _VERDICT.being(Status.OK),
        (_RATIOS.being(_WITHIN), _OMITTED_IN_RUN.prohibited),
    )
    yield _Specification(
        "verdict-not-checked",
        Text(
            "A bridge that is NOT_CHECKED says what was not, and hides no failure",
            "総合判定 未照査：その項目が示され、NG の項目がない",
        ),
        _VERDICT.being(Status.NOT_CHECKED),
        (_OMITTED_IN_RUN, _RATIOS.being(_WITHIN).optional),
    )
    yield _Specification(
        "stiffness",
        Text("Grillage members have their second moments", "格子の部材に断面二次モーメントがある"),
        _any_of("Stiffness"),
        (
            _Property("Stiffness", "SteelInertia", "m⁴"),
            _Property("Stiffness", "CompositeInertia", "m⁴"),
            _Property("Stiffness", "TorsionConstant", "m⁴").optional,
        ),
        needed=True,
    )
    yield _Specification(
        "reactions",
        Text("Supports have their reactions", "支点に反力がある"),
        _any_of("Reactions"),
        tuple(_Property("Reactions", name, "kN") for name in ("D1", "D2", "L_max", "L_min", _like("[A-Z][A-Za-z0-9_]*"))),
        needed=True,
    )


def ids_file(language: Language) -> bytes:
    root = Element("ids", _NAMESPACES)
    info, listed = SubElement(root, "info"), SubElement(root, "specifications")
    title = Text(f"{NAME} result property sets", f"{NAME} 照査結果のプロパティセット")
    for tag, text in (("title", title(language)), ("version", VERSION), ("description", _PURPOSE(language))):
        SubElement(info, tag).text = text
    for own in (*_of_elements(), *_of_analysis()):
        specification = SubElement(
            listed, "specification", name=own.title(language), ifcVersion="IFC2X3 IFC4 IFC4X3_ADD2", identifier=own.identifier
        )
        applicability = SubElement(specification, "applicability", minOccurs=str(int(own.needed)), maxOccurs="unbounded")
        if own.applies_to:
            _property(applicability, own.applies_to)
        else:
            _value(SubElement(applicability, "entity"), "name", "IFCSTRUCTURALANALYSISMODEL")
            _value(attribute := SubElement(applicability, "attribute"), "name", "Name")
            _value(attribute, "value", _like(f"{NAME} grillage.*"))
        requirements = SubElement(specification, "requirements")
        for required in own.requires:
            _property(requirements, required).set("cardinality", required.cardinality)
    indent(root)
    return bytes(tostring(root, "utf-8", xml_declaration=True)) + b"\n"


def _property(parent: Element, own: _Property) -> Element:
    facet = SubElement(parent, "property", {} if own.measure is None else {"dataType": MEASURES[own.measure].upper()})
    _value(facet, "propertySet", PREFIX + own.set)
    _value(facet, "baseName", own.name)
    if own.value is not None:
        _value(facet, "value", own.value)
    return facet


def _value(parent: Element, tag: str, value: str | _Restriction) -> None:
    holder = SubElement(parent, tag)
    if isinstance(value, str):
        SubElement(holder, "simpleValue").text = str(value)
    else:
        restriction = SubElement(holder, "xs:restriction", base=f"xs:{value.base}")
        for one in value.values:
            SubElement(restriction, f"xs:{value.facet}", value=str(one))
