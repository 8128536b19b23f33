"""Analyses and checks one bridge of concrete girders."""

from ..analysis.concrete.stages import analyse_concrete
from ..checks.concrete.bridge import check_concrete
from ..model.results import BridgeResult, Reading
from ..model.table import Table
from ..model.text import Refusal, Text
from .pipeline import Progress


def checked_concrete(reading: Reading, in_shells: bool, with_study: bool, report: Progress) -> BridgeResult:
    if in_shells:
        raise Refusal(
            'The shell model is for steel girders. Leave out --analysis shell, or set analysis.method = "grillage".',
            'FEM解析（シェルモデル）は鋼桁のみです。--analysis shell を外すか、analysis.method = "grillage" としてください。',
        )
    bridge, basis, loads = reading.bridge, reading.basis, reading.loads
    staged, further = analyse_concrete(bridge, basis, loads), list[Table]()
    if with_study:
        from ..analysis.concrete.study import study
        from ..checks.concrete.study import study_tables

        report(Text("Comparing other grillages and skews", "構造モデルと斜角の比較計算中"))
        further += study_tables(study(bridge, basis, loads, staged.lattice, staged.girders), bridge.spans[0])
    report(Text("Checking", "照査中"))
    return check_concrete(reading, staged, further)
