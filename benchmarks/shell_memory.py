"""The peak memory of a whole shell check, against what was foreseen before meshing. The last has over 500 000 unknowns.

Needs Linux or macOS, and six minutes. Run: python benchmarks/shell_memory.py
"""

import sys
import tempfile
from pathlib import Path

from shell import write_model
from whole_command import run

from ketacheck.addin import inspect
from ketacheck.analysis.shell.memory import needed
from ketacheck.analysis.shell.mesh.whole import Mesher
from ketacheck.model.shell import ShellDesign

RUNS = (("simple-span", 550), ("simple-span", 260), ("twin-girder", 850), ("twin-girder", 250), ("simple-span", 100))
MOST = 8e9


def main(folder: Path) -> int:
    met = True
    for example, size in RUNS:
        model = write_model(folder, example, f"[shell]\nmesh_mm = {size}")
        own = inspect(model)._readings[0]
        mesher = Mesher(own.bridge, own.basis)
        unknowns, foreseen = (
            6 * len(set(mesher.mesh(ShellDesign(size)).model.masters)),
            needed(mesher, own.bridge, own.basis, size),
        )
        seconds, peak, _ = run("-m", "ketacheck.addin", "check", str(model), "--analysis", "shell", "--out", str(folder / "out"))
        print(
            f"{example} at {size} mm: {unknowns} unknowns, {seconds:.0f} s, {peak / 1e9:.2f} GB, {peak / foreseen:.2f} of the foreseen",
            flush=True,
        )
        met &= peak < min(foreseen, MOST)
    return 0 if met else 1


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        sys.exit(main(Path(scratch)))
