"""Runs CalculiX on an exported model, and reads back what it prints."""

import os
import re
import subprocess

import numpy as np

from support.outside import program


def solve(deck, folder, sets, threads=1):
    """For each step: the translations by node, and the mean stress tensor by shell of the named sets. Both count from 0."""
    asked = "*NODE PRINT, NSET=NALL\nU\n" + "".join(f"*EL PRINT, ELSET={name}, GLOBAL=YES\nS\n" for name in sets)
    (folder / "job.inp").write_text(deck.decode().replace("*NODE FILE\nU\n*EL FILE\nS\n", asked))
    done = subprocess.run(
        [program("ccx"), "job"],
        cwd=folder,
        capture_output=True,
        text=True,
        timeout=600,
        env=os.environ | {"OMP_NUM_THREADS": str(threads)},
    )
    assert done.returncode == 0 and "*ERROR" not in done.stdout, done.stdout[-2000:]
    steps = []
    for title, body in re.findall(
        r"^ (displacements|stresses) .*\n\n((?: +\d.*\n)+)", (folder / "job.dat").read_text(), re.MULTILINE
    ):
        table = np.array([line.split()[: 4 if title == "displacements" else 8] for line in body.splitlines()], dtype=float)
        if title == "displacements":
            steps.append(({int(row[0]) - 1: row[1:] for row in table}, {}))
        else:
            for points in table.reshape(-1, 8, 8):
                steps[-1][1][int(points[0, 0]) - 1] = points[:, 2:].mean(axis=0)[[[0, 3, 4], [3, 1, 5], [4, 5, 2]]]
    return steps
