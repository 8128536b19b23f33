"""The `ketacheck` command."""

import json
import sys
import traceback
from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

import click

from ..model.text import Language, Refusal, Text
from ..model.version import NAME, VERSION
from .language import system_language
from .startup import lean
from .supervisor import FAULT, REFUSED, supervise

if TYPE_CHECKING:
    from .api import Result

_FAULT = Text(
    "This is a fault in ketacheck, and not in your input. No result was written. Please report it with the text above.",
    "入力ではなく ketacheck の不具合です。結果は出力していません。上の表示を添えて報告してください。",
)

_model = click.argument("model", type=click.Path(path_type=Path))
_settings = click.option(
    "--settings",
    type=click.Path(path_type=Path),
    help="Settings, .toml or .xlsx. Default: <stem>.toml beside MODEL, or else a settings form <stem>.xlsx.",
)
_out = click.option(
    "--out", type=click.Path(path_type=Path), help="Folder for the results. Default: <stem>-results beside MODEL."
)
_drawing = click.option("--drawing", type=click.Path(path_type=Path), help="Your framing plan, to copy with the results added.")
_analysis = click.option(
    "--analysis",
    type=click.Choice(["grillage", "shell"]),
    help="Analysis model. Default: that of the settings, or else the grillage.",
)
_study = click.option("--study", is_flag=True, help="Concrete girders: also compare other grillages and other skews.")
_force = click.option("--force", is_flag=True, help="Replace a file that exists.")


def _command(function: Callable[..., int | None]) -> Callable[..., None]:
    """Gives a command its language and its exit status, and keeps tracebacks for our own faults."""

    @click.option("--lang", type=click.Choice(["ja", "en"]), help="Language. Default: the system's.")
    @wraps(function)
    def run(lang: Language | None, **options: Any) -> None:
        language = lang or system_language()
        try:
            status = function(language=language, **options) or 0
        except Refusal as refusal:
            click.echo(f"{NAME}: {refusal.text(language)}", err=True)
            status = REFUSED
        except KeyboardInterrupt:
            status = 130  # and not 1, which would say that a check failed
        except MemoryError:
            raise  # the supervisor says where
        except Exception:
            click.echo(f"{traceback.format_exc()}\n{NAME}: {_FAULT(language)}", err=True)
            status = FAULT
        sys.exit(status)

    return run


@click.group(context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(VERSION, prog_name=NAME)
def commands() -> None:
    """Check a steel or prestressed concrete girder bridge to the Japanese Specifications for Highway Bridges, from its model.

    MODEL is IFC or .ifczip, or a DXF with 3D solids or a framing plan. DWG, JWW and SXF need an optional extra.

    \b
    Exit status: 0 every check passes; 1 a check fails; 2 the input was refused;
    3 nothing fails, but something was not checked; 4 a fault in ketacheck.
    """


@commands.command()
@_model
@_settings
@_out
@_drawing
@_analysis
@_study
@click.option("--progress", type=click.Choice(["json"]), help="Print the steps and the outcome as lines of JSON, for a program.")
@click.option("--watch", is_flag=True, help="Check again whenever MODEL, its settings or the drawing is saved.")
@_command
def check(
    model: Path,
    settings: Path | None,
    out: Path | None,
    drawing: Path | None,
    analysis: Literal["grillage", "shell"] | None,
    study: bool,
    progress: str | None,
    watch: bool,
    language: Language,
) -> int:
    """Analyse and check MODEL, and write the IFC, workbook, drawing, report, BCF and JSON."""
    folder = _results_folder(model, out)
    if watch:
        if progress:
            raise Refusal(
                "--watch and --progress cannot be used together. Drop one.", "--watch と --progress は同時に指定できません。"
            )
        from .watch import Watcher, keep_checking

        return keep_checking(Watcher(model, settings, folder, drawing, language, analysis, study))

    def run(step: Callable[[str], None]) -> tuple["Result", list[Path]]:
        from . import api
        from .inputs import output_names

        output_names(model, folder, settings, drawing)  # before the work, and not after it
        result = api.check(model, settings, None, language, step, drawing, analysis, study)
        return result, result.write(folder, language, step)

    if progress:
        from .progress import JsonProgress

        lines = JsonProgress()
        result, files = run(lines.step)
        lines.finish(result.status, files)
    else:
        from .terminal import Terminal

        terminal = Terminal(language)
        with terminal.steps() as step:
            result, files = run(step)
        terminal.show_results(result._results, result.settings_file, files)
    return result.exit_code


@commands.command()
@_model
@_settings
@_out
@_drawing
@_analysis
@_study
@_command
def watch(
    model: Path,
    settings: Path | None,
    out: Path | None,
    drawing: Path | None,
    analysis: str | None,
    study: bool,
    language: Language,
) -> int:
    """Check MODEL whenever it is saved, and show what changed. The same as check --watch."""
    from .watch import Watcher, keep_checking

    return keep_checking(Watcher(model, settings, _results_folder(model, out), drawing, language, analysis, study))


@commands.command()
@click.argument("old", type=click.Path(path_type=Path))
@click.argument("new", type=click.Path(path_type=Path))
@click.option("--tolerance", type=float, help="The largest change of a ratio that counts as none. Default: 0.001.")
@click.option("--all", "everything", is_flag=True, help="List every check that changed, and shorten nothing.")
@click.option("--json", "as_json", is_flag=True, help="Print JSON.")
@_command
def diff(old: Path, new: Path, tolerance: float | None, everything: bool, as_json: bool, language: Language) -> int:
    """Compare two result files, <stem>.json: verdicts, ratios, plates and inputs.

    \b
    Exit status: 0 nothing changed; 1 a check now fails, or is not checked now;
    2 a file was refused; 3 other changes; 4 a fault in ketacheck.
    """
    from .diff import print_difference

    return print_difference(old, new, tolerance, everything, as_json, language)


@commands.command()
@click.option("--out", type=click.Path(path_type=Path), default=Path(f"{NAME}.ids"), help=f"File to write. Default: {NAME}.ids.")
@_force
@_command
def ids(out: Path, force: bool, language: Language) -> None:
    """Write the IDS file that describes the property sets of a checked IFC."""
    from ..ifc_io.ids import ids_file
    from .files import write_new

    _refuse_suffix(out, ".ids")
    write_new(out.parent, {out.name: ids_file(language)}, force)
    click.echo(out)


@commands.command()
@_model
@_settings
@click.option("--json", "as_json", is_flag=True, help="Print JSON.")
@_command
def inspect(model: Path, settings: Path | None, as_json: bool, language: Language) -> None:
    """Show what was recognised in MODEL, and what was assumed."""
    from . import api
    from .terminal import Terminal, settings_line

    inspection = api.inspect(model, settings)
    if as_json:
        click.echo(settings_line(inspection.settings_file)(language), err=True)
        for lacking in filter(None, (reading.lacking for reading in inspection._readings)):
            click.echo(f"{NAME}: {lacking(language)}", err=True)
        click.echo(json.dumps(inspection.to_dict(), indent=1, allow_nan=False))
    else:
        Terminal(language).show_readings(inspection._readings, inspection.settings_file)


@commands.command()
@_model
@click.option("--out", type=click.Path(path_type=Path), help="File to write, .toml or .xlsx. Default: <stem>.toml beside MODEL.")
@_force
@_command
def init(model: Path, out: Path | None, force: bool, language: Language) -> None:
    """Write settings, as commented TOML or an Excel form, filled in from MODEL."""
    from .files import write_new
    from .settings.template import settings_file

    target = out or model.parent / f"{model.stem}.toml"
    _refuse_suffix(target, ".toml", ".xlsx")
    content, warnings = settings_file(model, target.suffix.lower(), language)
    write_new(target.parent, {target.name: content}, force)
    for warning in warnings:
        click.echo(f"{NAME}: {warning(language)}", err=True)
    click.echo(target)


@commands.command()
@click.argument("name", required=False)
@click.option("--out", type=click.Path(path_type=Path), default=Path(), help="Folder to write into. Default: the current one.")
@_force
@_command
def example(name: str | None, out: Path, force: bool, language: Language) -> None:
    """List the examples, or write one as NAME.ifc and NAME.toml."""
    from .examples import EXAMPLES, example_files
    from .files import write_new

    if name is None:
        click.echo("\n".join(f"{key}  {example.title(language)}" for key, example in EXAMPLES.items()))
    else:
        click.echo("\n".join(map(str, write_new(out, example_files(name), force))))


@commands.command()
@click.argument("name", required=False)
@click.argument("values", nargs=-1, metavar="[KEY=VALUE]...")
@click.option("--json", "as_json", is_flag=True, help="Print JSON.")
@click.option("--out", type=click.Path(path_type=Path), help="Also write a workbook, FILE.xlsx.")
@_command
def calc(name: str | None, values: tuple[str, ...], as_json: bool, out: Path | None, language: Language) -> int:
    """One calculation, with no model. Alone, it lists the calculators; with only NAME, that one's keys."""
    from ..exports.document.whole import of_calculation
    from .calc import CALCULATORS, calculate, key_rows
    from .files import write_all
    from .terminal import Terminal

    terminal = Terminal(language)
    if name is None or not (values or as_json or out):
        terminal.table(None, (), key_rows(name) if name else ((key, c.title) for key, c in CALCULATORS.items()))
        if name:
            click.echo(f"\n{NAME} calc {name} {CALCULATORS[name].example}")
        return 0
    calculation = calculate(name, values)
    if out:
        from ..exports.workbook.calculation import calculation_book

        _refuse_suffix(out, ".xlsx")
        write_all(out.parent, {out.name: calculation_book(calculation, language)})
    if as_json:
        click.echo(json.dumps(of_calculation(calculation), indent=1, allow_nan=False))
    else:
        terminal.show_calculation(calculation)
    return int(calculation.status == "NG")


@commands.command()
@click.argument("folder", type=click.Path(path_type=Path))
@click.option("--out", type=click.Path(path_type=Path), help="Folder for the results. Default: <FOLDER>-results beside FOLDER.")
@click.option("--settings", type=click.Path(path_type=Path), help="Settings for the models that have none beside them.")
@click.option("--scheduler", metavar="ADDRESS", help="Run on this Dask cluster, as tcp://HOST:PORT.")
@click.option(
    "--workers", type=click.IntRange(1, 1000), help="Models at a time. Default: one a core, up to 8; or the cluster's threads."
)
@click.option("--time-limit", type=click.IntRange(1, 10**6), default=900, metavar="SECONDS", help="For one model. Default: 900.")
@click.option("--skip", multiple=True, metavar="PATTERN", help='Leave out files or folders, as "*.dxf". May be repeated.')
@click.option("--force", is_flag=True, help="Also check the models that have not changed.")
@_command
def batch(**options: Any) -> int:
    """Check every model in FOLDER and its subfolders, and rank them in summary.xlsx."""
    from .batch.command import run_batch

    return run_batch(**options)


@commands.command()
@click.option("--out", type=click.Path(path_type=Path), default=Path(), help="Folder to write into. Default: the current one.")
@_command
def blender(out: Path, language: Language) -> None:
    """Write the Blender add-in, as a zip for Blender's "Install from Disk"."""
    from .blender.package import write_zip

    click.echo(write_zip(out))


def _results_folder(model: Path, out: Path | None) -> Path:
    return out or model.parent / f"{model.stem}-results"


def _refuse_suffix(path: Path, *suffixes: str) -> None:
    if path.suffix.lower() not in suffixes:
        suffix = " / ".join(suffixes)
        raise Refusal(
            f"--out must name a {suffix} file, not {path.name}.",
            f"--out には {suffix} ファイルを指定してください（{path.name}）。",
        )


def main() -> None:
    supervise(_run)


def _run() -> None:
    lean()
    commands(prog_name=NAME)
