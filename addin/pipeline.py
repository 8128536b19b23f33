"""From a model file and its settings to a bridge that is ready to analyse."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import cache, partial
from pathlib import Path

from ..ifc_io import sweeps
from ..ifc_io.reader import IfcModel
from ..model import activity
from ..model.provenance import Note, Source
from ..model.results import Reading
from ..model.text import Refusal, Text
from ..recognition.notes import left_out
from ..recognition.plate_girder import Recognised
from ..recognition.source import Cable, SourceModel, unit_name
from .mapping.mapper import Mapper
from .plausibility import refuse_cantilevers
from .selection import naming, selection_notes
from .settings.kinds import without_foreign
from .settings.ledger import Ledger
from .settings.reading import for_bridge
from .settings.schema import Settings
from .settings.settle import settle
from .sources import read_source
from .units import Outcomes, recognise_model

Progress = Callable[[Text], None]


def read_bridges(path: Path, settings: Settings, progress: Progress) -> tuple[tuple[Reading, ...], SourceModel]:
    progress(Text(f"Reading {path.name}", f"{path.name} を読み込み中"))
    model = read_source(path, settings)
    progress(Text("Recognising the members", "部材を認識中"))
    if isinstance(model, IfcModel):
        return _from_solids(model, settings)
    from ..dxf_io.reader import DxfModel  # only a drawing pays for importing its reader
    from .drawings import read_drawing

    assert isinstance(model, DxfModel)
    return read_drawing(model, settings, _from_solids)


def _from_solids(model: SourceModel, settings: Settings) -> tuple[tuple[Reading, ...], SourceModel]:
    mapper, (sites, outcomes) = _first_that_reads(model, settings)
    model = mapper.model
    bridges = [found for found in outcomes.values() if isinstance(found, Recognised)]
    unused = len({solid.element for solid in model.solids}.difference(*(found.elements for found in bridges)))
    mixed, cables = len({found.bridge.concrete for found in bridges}) > 1, cache(partial(_cables, model, settings))
    readings = []
    for site in sites:
        if site.name in outcomes:
            with naming(site, sites):
                if isinstance(found := outcomes[site.name], Refusal):
                    raise found
                refuse_cantilevers(found.bridge)
                own = for_bridge(without_foreign(settings, found.bridge.concrete) if mixed else settings, site.name)
                notes = (*selection_notes(site, sites, outcomes), *found.notes, *([left_out(unused)] if unused else []))
                reading = mapper.settle(replace(found, cables=cables), own, partial(_settled, model, notes))
                readings.append(replace(reading, name=site.name, elements=found.elements))
    return tuple(readings), model


def _cables(model: SourceModel, settings: Settings) -> list[Cable]:
    if not isinstance(model, IfcModel):
        return []
    from ..ifc_io.tendons import read_tendons

    with activity.reading(model.name):
        return read_tendons(model, settings.model.ignore)


def _settled(model: SourceModel, notes: Iterable[Note], found: Recognised, settings: Settings) -> Reading:
    return settle(model.name, found, settings, open_ledger(model, notes, settings))


def open_ledger(model: SourceModel, notes: Iterable[Note], settings: Settings) -> Ledger:
    ledger = Ledger()
    taken, declared = unit_name(model.unit), model.declared_unit and unit_name(model.declared_unit)
    what = Text("Length unit", "長さの単位")
    if declared and declared != taken and not settings.model.length_unit:
        what = Text(
            f"Length unit (the file says {declared}, which makes no likely bridge)",
            f"長さの単位（ファイルの記載は {declared} ですが、橋梁の寸法になりません）",
        )
    read = taken if declared == taken else None
    ledger.choose(what, "model.length_unit", str, settings.model.length_unit, taken, read, Source.READ)
    for note in (*model.notes, *notes):
        chosen = note.setting == "model.reverse" and settings.model.reverse is not None
        ledger.notes.append(replace(note, source=Source.SET) if chosen else note)
    for key, value in settings.model.model_dump(include={"ignore", "drop_girders", "add_girders"}, exclude_defaults=True).items():
        ledger.note(Text("Changes to the model", "モデルの変更"), f"{key}: {len(value)}", Source.SET, f"model.{key}")
    return ledger


def _first_that_reads(model: SourceModel, settings: Settings) -> tuple[Mapper, Outcomes]:
    """Of the ways to read a model's sweeps, the first that makes a bridge; failing that, the first that has girders."""
    refusals, failures = [], []
    ways = sweeps.readings(model, settings.model.length_unit, settings.model.ignore) if isinstance(model, IfcModel) else [model]
    for mapper in (Mapper(way, settings) for way in ways):
        try:
            sites, outcomes = recognise_model(mapper.model, settings)
        except Refusal as refusal:
            refusals.append(refusal)
            continue
        if any(isinstance(found, Recognised) for found in outcomes.values()):
            return mapper, (sites, outcomes)
        failures.append((mapper, (sites, outcomes)))
    if failures:
        return failures[0]
    raise refusals[0]
