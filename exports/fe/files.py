"""The files that a shell analysis adds to the deliverables."""

from collections.abc import Sequence

from ...model.results import BridgeResult
from .calculix import calculix
from .nastran import nastran
from .vtu import vtu


def model_files(results: Sequence[BridgeResult], stem: str) -> dict[str, bytes]:
    files = {}
    for result in results:
        if shell := result.effects.shell:
            name = f"{stem}.{result.reading.name}" if len(results) > 1 else stem
            files[f"{name}.vtu"] = vtu(shell)
            for stage in shell.stages:
                files |= {f"{name}.{stage.key}.inp": calculix(stage, shell.labels), f"{name}.{stage.key}.bdf": nastran(stage)}
    return files
