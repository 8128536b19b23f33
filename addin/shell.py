"""Runs the shell analysis of a bridge, if the machine has room for it."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import psutil

from ..analysis.shell.memory import refuse_too_large
from ..analysis.shell.mesh.whole import Mesher
from ..analysis.shell.stages import analyse
from ..model.effects import Effects
from ..model.provenance import Note, Source
from ..model.results import Reading
from ..model.text import Text
from .pipeline import Progress
from .settings.ledger import Ledger
from .settings.shell import shell_design
from .settings.tables.shell import Shell

_CONTAINER = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")
_FATIGUE = "design.factors.fatigue_analysis"
_BY_HAND = (
    "analysis.sway_frames_distribute", "bracing.top_chord_share", "bracing.bottom_chord_share", "bracing.lateral_wind_share",
    "bracing.lateral_inertia_share", "bracing.lateral_forces_kN", "bracing.portal_action",
)  # fmt: skip


def analyse_shells(reading: Reading, table: Shell, grillage: Effects, progress: Progress) -> tuple[Reading, Effects]:
    """The reading gains the notes of what the model took."""
    bridge, basis = reading.bridge, reading.basis
    ledger = Ledger(tuple(_qualified(note) for note in reading.notes if note.setting not in (_FATIGUE, f"{_FATIGUE}_few")))
    design = shell_design(bridge, table, ledger)
    if not (factor := basis.factors["fatigue_analysis_shell"]).overridden:
        ledger.note(factor.title, f"{factor.value:g}", Source.ASSUMED, f"{_FATIGUE}_shell")
    progress(Text("Shells: meshing", "シェル解析：要素分割"))
    mesher = Mesher(bridge, basis)
    refuse_too_large(mesher, bridge, basis, design.size, table.memory_GB * 1e9 if table.memory_GB else min(_free_memory()))
    effects = analyse(bridge, basis, reading.loads, mesher.mesh(design), design, grillage, progress)
    for setting, words in effects.shell.stand_ins if effects.shell else ():
        ledger.note(Text("Shell model: stand-ins", "FEM モデル化の仮定"), words, Source.ASSUMED, setting)
    return replace(reading, notes=tuple(ledger.notes)), effects


def _qualified(note: Note) -> Note:
    if note.setting not in _BY_HAND:
        return note
    return replace(note, what=Text(f"{note.what.en} (not in the shell model)", f"{note.what.ja}（FEM では用いない）"))


def _free_memory() -> Iterator[float]:
    """Under each limit that there is: the machine's, a container's, and the process's own."""
    process = psutil.Process()
    yield psutil.virtual_memory().available
    for path in _CONTAINER:
        with suppress(OSError, ValueError):
            yield int(Path(path).read_text()) - process.memory_info().rss
    if hasattr(psutil, "RLIMIT_AS") and (most := process.rlimit(psutil.RLIMIT_AS)[0]) > 0:
        yield most - process.memory_info().vms
