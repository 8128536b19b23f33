"""The mesh and its results as a VTK unstructured grid, for ParaView."""

import zlib
from base64 import b64encode

import numpy as np
from numpy.typing import ArrayLike

from ...model.shell import ShellEffects, surface_mises

_KINDS = {"Float32": "<f4", "Float64": "<f8", "Int32": "<i4", "UInt8": "u1"}
_QUAD, _LINE = 9, 3


def _array(name: str, values: ArrayLike, kind: str = "Float32") -> str:
    data = np.asarray(values, dtype=_KINDS[kind])
    packed = zlib.compress(data.tobytes(), 1)
    header = np.array([1, data.nbytes, data.nbytes, len(packed)], dtype="<u8").tobytes()
    width = f' NumberOfComponents="{data.shape[1]}"' if data.ndim > 1 else ""
    return f'<DataArray type="{kind}" Name="{name}"{width} format="binary">{(b64encode(header) + b64encode(packed)).decode()}</DataArray>'


def vtu(shell: ShellEffects) -> bytes:
    model, labels = shell.stages[0].model, shell.labels
    quads, bars = len(model.quads), len(model.bars)
    on_points = []
    on_cells = [
        _array("member", labels.members, "Int32"),
        _array("part", labels.parts, "Int32"),
        _array("thickness_mm", np.append(model.thickness, np.zeros(bars))),
    ]
    for stage in shell.stages:
        for case in stage.cases:
            name = case.key + f" {stage.key}" * stage.key.startswith("pour")
            along = np.column_stack([case.tensions / model.sections[:, 0], np.zeros((bars, 2))])
            on_points.append(_array(f"{name} displacement_mm", case.motions))
            on_cells += [
                _array(f"{name} membrane_N_mm2", np.vstack([case.membrane, along])),
                _array(f"{name} bending_N_mm2", np.vstack([case.bending, 0 * along])),
                _array(f"{name} von_Mises_N_mm2", np.append(surface_mises(case.membrane, case.bending), np.abs(along[:, 0]))),
            ]
    on_points += [_array(f"vibration {n} at {mode.value:.3f} Hz", mode.shape) for n, mode in enumerate(shell.vibration, 1)]
    on_points += [_array(f"buckling {n} at factor {mode.value:.3f}", mode.shape) for n, mode in enumerate(shell.buckling, 1)]
    cells = [
        _array("connectivity", np.append(model.quads, model.bars), "Int32"),
        _array("offsets", np.cumsum(np.repeat([4, 2], [quads, bars])), "Int32"),
        _array("types", np.repeat([_QUAD, _LINE], [quads, bars]), "UInt8"),
    ]
    parts = {"Points": [_array("points", model.points, "Float64")], "Cells": cells, "PointData": on_points, "CellData": on_cells}
    lines = [
        '<?xml version="1.0"?>',
        '<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt64" compressor="vtkZLibDataCompressor">',
        f'<UnstructuredGrid><Piece NumberOfPoints="{len(model.points)}" NumberOfCells="{quads + bars}">',
        *(line for tag, arrays in parts.items() for line in (f"<{tag}>", *arrays, f"</{tag}>")),
        "</Piece></UnstructuredGrid></VTKFile>\n",
    ]
    return "\n".join(lines).encode("ascii")
