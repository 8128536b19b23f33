"""The Python API. The command line is a thin layer over it."""

import json
from collections.abc import Callable, Sequence
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from pydantic_core import to_json

from ..analysis.grillage.stages import analyse
from ..checks.plate_girder import check_bridge
from ..exports import tables
from ..exports.document.whole import of_readings, of_results
from ..model import activity
from ..model.results import BridgeResult, Reading, Status, worst
from ..model.text import Language, Refusal, Text
from .files import write_all
from .inputs import SUFFIXES, Inputs, PathLike, SettingsLike, chosen_settings, output_names
from .language import system_language
from .pipeline import Progress, read_bridges
from .settings.reading import for_bridge, placing
from .settings.schema import Settings

if TYPE_CHECKING:
    from pandas import DataFrame

_EXIT_CODES = {Status.OK: 0, Status.NG: 1, Status.NOT_CHECKED: 3}


class Inspection:
    """The bridges of a file, as they were recognised and completed by the settings."""

    def __init__(self, readings: Sequence[Reading], settings_file: Path | None) -> None:
        self._readings = readings
        self.settings_file = settings_file

    def to_dict(self) -> dict[str, Any]:
        """What `<stem>.json` holds, or for an inspection what `inspect --json` prints."""
        return of_readings(self._readings)

    @cached_property
    def _document(self) -> dict[str, Any]:
        return self.to_dict()

    @property
    def sections(self) -> "DataFrame":
        """A row for each block of each girder."""
        return tables.sections(self._document)

    @property
    def assumptions(self) -> "DataFrame":
        """What was neither in the model nor in the settings, with the setting that would replace it."""
        return tables.listed(self._document, "assumptions")


class Result(Inspection):
    """The bridges of a file, checked."""

    def __init__(self, results: Sequence[BridgeResult], inputs: Inputs) -> None:
        self._checked, self._inputs, self._model = results, inputs, inputs.model
        self._results = inputs.drawing.noted(results) if inputs.drawing else results
        super().__init__([result.reading for result in self._results], inputs.settings_file)

    @property
    def status(self) -> str:
        """OK, NG or NOT_CHECKED: the worst among the bridges."""
        return worst(result.status for result in self._results).value

    @property
    def exit_code(self) -> int:
        """As the command's: 0 every check passes, 1 one fails, 3 none fails but one could not run."""
        return _EXIT_CODES[Status(self.status)]

    def to_dict(self) -> dict[str, Any]:
        return of_results(self._results)

    @property
    def checks(self) -> "DataFrame":
        """The governing row of each check, for each block or member and combination."""
        return tables.listed(self._document, "checks")

    @property
    def forces(self) -> "DataFrame":
        """A row for each girder, action and station; unfactored."""
        return tables.forces(self._document)

    @property
    def reactions(self) -> "DataFrame":
        """A row for each girder, action and support; unfactored."""
        return tables.reactions(self._document)

    @property
    def tables(self) -> dict[str, "DataFrame"]:
        """The tables that carry no verdict, such as steel quantities, by key."""
        return tables.named(self._document)

    def write(
        self,
        out: PathLike,
        lang: Language | None = None,
        progress: Callable[[str], None] | None = None,
        drawing: PathLike | None = None,
    ) -> list[Path]:
        """Writes the IFC, workbook, drawing, report, BCF and JSON into a folder: all of them, or none.

        After a shell analysis it also writes the model for ParaView, CalculiX and Nastran.
        `drawing` is as for `check`, and takes the place of the one given there.
        """
        language = _language(lang)
        report = _reporter(progress, language)
        inputs, own = self._inputs, self._inputs.drawing
        output_names(inputs.path, Path(out), self.settings_file, drawing, own.path if own else None)
        if drawing is not None:
            with placing(self.settings_file):
                inputs = inputs.with_drawing(drawing, self._readings, report)
            return Result(self._checked, inputs).write(out, lang, progress)
        return write_all(Path(out), self._contents(language, report))

    def _contents(self, language: Language, report: Progress) -> dict[str, bytes]:
        """The deliverables, by name."""
        from ..exports.bcf.archive import bcf
        from ..exports.drawing import sheets
        from ..exports.report.source import Source
        from ..exports.report.whole import report as html
        from ..exports.workbook.book import workbook
        from ..ifc_io.write_back import checked_ifc

        own = self._inputs.drawing
        report(Text("Writing results into the IFC model", "IFC に結果を書き込み中"))
        ifc = checked_ifc(self._model, self._results, language)
        report(Text("Writing the calculation book", "設計計算書を作成中"))
        book = workbook(self._results, language)
        report(Text("Writing the drawing", "図面を作成中"))
        dxf = own.annotated(self._results, language) if own else sheets.drawing(self._results, language)
        report(Text("Writing the report", "報告書を作成中"))
        source = Source(self._model.solids, self._model.notes, self._inputs.settings.model.ignore)
        page, data = html(self._results, source, language), _json(self.to_dict())
        topics = bcf(ifc.results, self._inputs.path.stem + SUFFIXES[0], ifc.project, ifc.global_ids, ifc.scale, language)
        stem = self._inputs.path.stem
        files = dict(zip((stem + suffix for suffix in SUFFIXES), (ifc.content, book, dxf, page, topics, data), strict=True))
        if any(result.effects.shell for result in self._results):
            from ..exports.fe.files import model_files

            report(Text("Writing the shell model for other programs", "FEMモデルを出力中"))
            files |= model_files(self._results, stem)
        return files


def inspect(model: PathLike, settings: SettingsLike = None) -> Inspection:
    """Recognises the bridges in a model, without analysing them. `model` and `settings` are as for `check`."""
    chosen, settings_file = chosen_settings(Path(model), settings)
    with placing(settings_file):
        return Inspection(read_bridges(Path(model), chosen, _reporter(None, "en"))[0], settings_file)


def check(
    model: PathLike,
    settings: SettingsLike = None,
    out: PathLike | None = None,
    lang: Language | None = None,
    progress: Callable[[str], None] | None = None,
    drawing: PathLike | None = None,
    analysis: Literal["grillage", "shell"] | None = None,
    study: bool = False,
) -> Result:
    """Reads, analyses and checks the bridges in a model. Raises `Refusal` for input that cannot be checked.

    `model` is an IFC file, zipped or not, or a drawing with 3D solids or a framing plan: DXF, DWG, JWW or SXF.
    `settings` is a TOML file, a workbook or a dict of the same keys; by default, `<stem>.toml` beside the model, or else
    `<stem>.xlsx` if that holds settings.
    With `out`, the deliverables are written into that folder, in the language `lang` (by default the system's).
    `progress` is called with the name of each step.
    `drawing` is a drawing with the bridge's framing plan. The DXF that is written is then that drawing with the results added.
    `analysis` is the model that gives the forces. By default it is `analysis.method` of the settings, which is the grillage.
    `study` adds, for concrete girders, the tables that compare other grillages and other skews.
    """
    if analysis not in (None, "grillage", "shell"):
        raise Refusal(
            f'The analysis "{analysis}" is unknown. Use "grillage" or "shell".',
            f"解析モデル「{analysis}」は使えません。grillage か shell を指定してください。",
        )
    path, report = Path(model), _reporter(progress, _language(lang))
    chosen, settings_file = chosen_settings(path, settings)
    if out is not None:
        output_names(path, Path(out), settings_file, drawing)
    with placing(settings_file):
        readings, source = read_bridges(path, chosen, report)
        inputs = Inputs(path, source, chosen, settings_file).with_drawing(drawing, readings, report)
        result = Result(_checked(readings, chosen, analysis, study, report), inputs)
    if out is not None:
        result.write(out, lang, progress)
    return result


def _checked(
    readings: Sequence[Reading], settings: Settings, analysis: str | None, study: bool, report: Progress
) -> list[BridgeResult]:
    results, concrete = [], [reading.bridge.concrete for reading in readings]
    if study and not any(concrete):
        raise Refusal(
            "--study is for concrete girders, and this model has none. Leave it out.",
            "--study はコンクリート桁用ですが、このモデルにはありません。指定を外してください。",
        )
    for reading in readings:
        name, own = f"{reading.name}: " if len(readings) > 1 else "", for_bridge(settings, reading.name)

        def named(step: Text, name: str = name) -> None:
            report(Text(name + step.en, name + step.ja))

        try:
            named(Text("Analysing the grillage", "格子解析中"))
            shells = (analysis or own.analysis.method) == "shell"
            if reading.bridge.concrete:
                from .concrete import checked_concrete  # a steel bridge does not pay for importing it

                results.append(checked_concrete(reading, shells and all(concrete), study or own.analysis.study, named))
                continue
            effects = analyse(reading.bridge, reading.basis, reading.loads)
            if shells and not reading.lacking:
                from .shell import analyse_shells

                reading, effects = analyse_shells(reading, own.shell, effects, named)
            named(Text("Checking", "照査中"))
            results.append(check_bridge(reading, effects))
        except Refusal as refusal:
            raise Refusal(name + refusal.text.en, name + refusal.text.ja) from None
    return results


def _json(data: dict[str, Any]) -> bytes:
    """pydantic's encoder is several times the faster, but only the standard one refuses a number that is not finite."""
    text = to_json(data, ensure_ascii=True)
    return json.dumps(data, allow_nan=False).encode("ascii") if b"NaN" in text or b"Infinity" in text else text


def _language(lang: Language | None) -> Language:
    if lang not in (None, "ja", "en"):
        raise Refusal(
            f'The language "{lang}" is unknown. Use "ja" or "en".', f"言語「{lang}」は使えません。ja か en を指定してください。"
        )
    return lang or system_language()


def _reporter(progress: Callable[[str], None] | None, language: Language) -> Progress:
    def report(step: Text) -> None:
        activity.begin(step)
        if progress:
            progress(step(language))

    return report
