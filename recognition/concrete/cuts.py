"""Cross-sections of a scene, as polygons of y and z."""

import numpy as np
import shapely

from ..scene import Scene, X

_GRID = 0.1


def section(scene: Scene, x: float) -> shapely.Geometry:
    """All the material at x, however its bodies touch or overlap."""
    segments, triangles = scene.cut(x * X, X)
    if not len(segments):
        return shapely.Polygon()
    flat = segments[:, :, 1:]
    noded = shapely.union_all(shapely.multilinestrings(flat), grid_size=_GRID)
    cells = shapely.get_parts(shapely.polygonize([noded]))
    y, z = shapely.get_coordinates(shapely.point_on_surface(cells)).T[:, :, None]
    (y0, z0), (y1, z1) = flat[:, 0].T, flat[:, 1].T
    with np.errstate(all="ignore"):
        overhead = ((y0 > y) != (y1 > y)) & (z0 + (y - y0) * (z1 - z0) / (y1 - y0) > z)
    parts, own = np.unique(scene.part[triangles], return_inverse=True)
    of_part = (own[:, None] == np.arange(len(parts))).astype(float)
    winding = (overhead * np.sign(scene.normals[triangles, 2])) @ of_part
    inside = ((overhead @ of_part) % 2 == 1) | (scene.oriented[parts] & (winding != 0))
    return shapely.union_all(cells[inside.any(axis=1)], grid_size=_GRID)


def closed_up(shape: shapely.Geometry, gap: float) -> shapely.Geometry:
    """With the joints between its pieces filled."""
    return shape.buffer(gap / 2, join_style="mitre").buffer(-gap / 2, join_style="mitre")
