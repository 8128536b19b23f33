"""The whole document, of an inspection, a check or a calculation."""

from collections.abc import Mapping, Sequence

from ...model.calculation import Calculation
from ...model.formula import substituted, symbolic
from ...model.results import Block, BridgeResult, GirderResult, Reading, worst
from ...model.table import Table
from ...model.text import Text
from ...model.trace import Array, steps
from ...model.version import NAME, VERSION
from .bridge import described
from .checks import check_records
from .members import frame_record, legend, member_records
from .units import Data, between, scaled

FORMAT = 1


def of_readings(readings: Sequence[Reading]) -> Data:
    bridges = [described(reading) for reading in readings]
    return {"format": FORMAT, "program": f"{NAME} {VERSION}", "model": readings[0].model_name, "bridges": bridges}


def of_results(results: Sequence[BridgeResult]) -> Data:
    document = of_readings([result.reading for result in results])
    for bridge, result in zip(document["bridges"], results, strict=True):
        for own, girder in zip(bridge["girders"], result.girders, strict=True):
            own |= _effects(girder, result.reading.bridge.composite)
        bridge["analysis"] = "shell" if result.effects.shell else "grillage"
        bridge["status"] = result.status.value
        bridge["checks"] = list(check_records(result))
        bridge["frame"] = frame_record(result.reading.bridge.frame)
        bridge["members"] = member_records(result)
        bridge["tables"] = [_table(table) for table in result.tables]
        bridge["not_covered"] = [item.en for item in result.not_covered]
        bridge["japanese"] = _japanese(result)
    return document | {"status": worst(result.status for result in results).value, "legend": legend()}


def of_calculation(calculation: Calculation) -> Data:
    """`ratio` is that of the first criterion, and `status` that of them all."""
    criteria = [
        {"title": c.title.en, "demand": float(c.demand), "limit": float(c.limit), "ratio": c.ratio, "status": c.status.value}
        for c in calculation.criteria
    ]
    verdict = {"ratio": criteria[0]["ratio"], "status": str(calculation.status), "criteria": criteria} if criteria else {}
    worked = [
        {
            "symbol": v.symbol,
            "formula": symbolic(v, (0, 0)),
            "substituted": substituted(v, (0, 0)),
            "value": float(v),
            "unit": v.unit,
        }
        | ({"clause": v.clause.number, "standing": v.clause.standing.value} if v.clause else {})
        for v in steps(calculation.outputs, calculation.entered)
    ]
    results = {key: float(value) for key, value in calculation.results.items()}
    given = {"inputs": dict(calculation.inputs), "assumed": list(calculation.assumed)}
    return {"format": FORMAT, "calculation": calculation.name, **results, **verdict, **given, "steps": worked}


def _japanese(result: BridgeResult) -> dict[str, str]:
    """For a reader that has only this file: the checks' titles, the inputs and what is not covered, by their English."""
    titles = [check.title for girder in result.girders for check in girder.checks]
    titles += (check.title for group in result.groups for check in group.checks)
    notes = (text for note in result.reading.notes for text in (note.what, note.value))
    loads = (load.title for load in result.reading.loads)
    return {text.en: text.ja for text in (*titles, *notes, *loads, *result.not_covered) if text.en != text.ja}


def _table(table: Table) -> Data:
    rows = [
        {heading.key: entry.en if isinstance(entry, Text) else entry for heading, entry in zip(table.headings, row, strict=True)}
        for row in table.rows
    ]
    notes = [note.en for note in table.notes]
    return {"key": table.key, "title": table.title.en, "rows": rows, "last_row_is_total": table.totalled, "notes": notes}


def _effects(result: GirderResult, composite: bool) -> Data:
    effects = result.effects
    keep = effects.distinct

    def table(values: Mapping[str, Array], scale: float) -> Data:
        return {key: scaled(row[keep], scale) for key, row in values.items()}

    return {
        "stations_m": scaled(effects.stations[keep], 1000),
        "moment_kNm": table(effects.moment, 1e6),
        "shear_kN": table(effects.shear, 1e3),
        "torsion_kNm": table(effects.torsion, 1e6),
        "deflection_mm": table(effects.deflection, 1),
        "camber_mm": scaled(effects.camber[keep], 1),
        "reactions_kN": {key: scaled(row, 1e3) for key, row in effects.reactions.items()},
        "sections": [_section(result, block, composite) for block in result.blocks],
    }


def _section(result: GirderResult, block: Block, composite: bool) -> Data:
    section, at = result.effects.staged, (0, block.middle)
    if section is None:
        return {"name": block.name} | between(block.start, block.end)
    return {"name": block.name} | between(block.start, block.end) | {
        "effective_width_mm": round(section.effective_width.at(at), 1) if composite else None,
        "steel_inertia_cm4": round(section.steel.inertia.at(at) / 1e4, 1),
        "composite_inertia_cm4": round(section.composite.inertia.at(at) / 1e4, 1) if composite else None,
    }  # fmt: skip
