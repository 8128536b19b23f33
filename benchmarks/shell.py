"""The shell analysis of the simple-span example at about 100 000 unknowns, against CalculiX on the exported model.

Each is a process of its own that may use two cores, and they take turns. Needs `ccx` on the PATH, and Linux or macOS.
Run: python benchmarks/shell.py
"""

import os
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

from whole_command import run

from ketacheck.addin.examples import example_files

SIZE, ROUNDS, FASTER, LOAD_CASES = 260, 3, 2, 5
# From the IFC file to the stresses under the later dead load, which is more than CalculiX is asked to do.
ONE_CASE = f"""
import sys
from ketacheck.addin.startup import lean
lean()
from ketacheck.addin import inspect
from ketacheck.analysis.shell.mesh.whole import Mesher
from ketacheck.analysis.shell.staging import Staging
from ketacheck.model.shell import ShellDesign
own = inspect(sys.argv[1])._readings[0]
staging = Staging(own.bridge, own.basis, Mesher(own.bridge, own.basis).mesh(ShellDesign({SIZE})), own.loads)
structure = staging.structure(staging.uncracked())
load, state = staging.weighed(structure, [load for load in own.loads if load.stage == "after"])
staging.case("D2", structure.model, state, load)
open(sys.argv[2], "w").write(str(structure.unknowns))
"""


def write_model(folder: Path, example: str, settings: str) -> Path:
    for name, content in example_files(example).items():
        (folder / name).write_bytes(content + f"\n{settings}\n".encode() * name.endswith(".toml"))
    return folder / f"{example}.ifc"


def calculix(deck: Path) -> float:
    """Its first step alone."""
    (deck.parent / "job.inp").write_text(re.sub(r"(?s)(\*END STEP\n).*", r"\1", deck.read_text()))
    start = time.perf_counter()
    done = subprocess.run(
        ["ccx", "job"], cwd=deck.parent, env=os.environ | {"OMP_NUM_THREADS": "2"}, capture_output=True, check=True
    )
    if b"Job finished" not in done.stdout:
        raise RuntimeError(done.stdout[-2000:].decode())
    return time.perf_counter() - start


def main(folder: Path) -> int:
    model, out, rounds = write_model(folder, "simple-span", f"[shell]\nmesh_mm = {SIZE}"), folder / "out", []
    for _ in range(ROUNDS):
        whole = run("-m", "ketacheck.addin", "check", str(model), "--analysis", "shell", "--out", str(out)).seconds
        one = run("-c", ONE_CASE, str(model), str(folder / "unknowns")).seconds
        rounds.append((calculix(out / "simple-span.finished.inp"), one, whole))
    theirs, one, whole = (median(times) for times in zip(*rounds, strict=True))
    faster, cases = median(r[0] / r[1] for r in rounds), median(r[2] / r[0] for r in rounds)
    print(f"{(folder / 'unknowns').read_text()} unknowns. CalculiX, one load case: {theirs:.1f} s")
    print(f"One load case: {one:.1f} s, {faster:.1f} times faster (target: at least {FASTER})")
    print(f"The whole check, with every file: {whole:.1f} s, or {cases:.1f} CalculiX load cases (target: under {LOAD_CASES})")
    return 0 if faster >= FASTER and cases < LOAD_CASES else 1


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        sys.exit(main(Path(scratch)))
