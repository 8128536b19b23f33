"""A uniform pressure on the adverse cells of influence surfaces. A cell is where a row of the deck crosses a strip along it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from ...model.bridge import Band, Bridge
from ...model.spacing import lever_shares
from ...model.trace import Array

Indices = NDArray[np.intp]
WIDEST_STRIP = 200.0
COARSE_ROWS = 13  # a span
FAR = 0.1  # a span is loaded by coarse rows where both signs on it come to less than this share of a response's adverse effect
NOISE = 1e-9  # of the largest ordinate
CELLS_AT_ONCE = 60_000  # so that the work stays in the processor's cache


def in_blocks(count: int, cells_each: int) -> Iterator[slice]:
    size = max(1, CELLS_AT_ONCE // cells_each)
    return (slice(start, start + size) for start in range(0, count, size))


class Rows:
    """The rows of the deck, and the coarse rows that group them."""

    def __init__(self, bridge: Bridge, edges: Array) -> None:
        self.span, self.fractions = edges[:-1].astype(int), np.diff(edges)
        self.stations = np.concatenate([[0.0], np.cumsum(self.fractions * np.array(bridge.spans)[self.span])])
        self.of_spans = [slice(*ends) for ends in pairwise(np.searchsorted(self.span, np.arange(len(bridge.spans) + 1)))]
        self.group = ((edges[:-1] + self.fractions / 2) * COARSE_ROWS).astype(int)
        self.of_group = self.fractions / np.bincount(self.group, self.fractions)[self.group]
        ends = np.repeat(self.group, 2), np.arange(2 * len(self.span))
        self.grouping = sparse.csr_array(
            (np.repeat(self.fractions / 2, 2), ends), (COARSE_ROWS * len(self.of_spans), len(ends[1]))
        )


class Ordinates:
    """Surfaces times a sign, integrated along each row in fractions of its span."""

    def __init__(self, rows: Rows, surfaces: Array, sign: int = 1) -> None:
        self._surfaces, self._weights = surfaces, sign * rows.fractions[:, None] / 2
        self.count, lines = len(surfaces), surfaces.shape[-1]
        grouped = sign * (rows.grouping @ np.moveaxis(surfaces, 0, -1).reshape(-1, lines * self.count))
        noise = NOISE * np.abs(grouped).max()
        grouped[np.abs(grouped) <= noise] = 0.0
        self._noise = noise * COARSE_ROWS  # as an ordinate
        by_span = grouped.reshape(-1, COARSE_ROWS, lines, self.count)
        self.coarse = np.ascontiguousarray(np.moveaxis(by_span, 3, 1))  # by span, response, coarse row and line

    def fine(self, responses: Indices, rows: slice | Indices) -> Array:
        """By response, row and line. `rows` are the same for all the responses, or else are given for each."""
        ends = self._surfaces[responses if isinstance(rows, slice) else responses[:, None], rows]
        sums = ends[:, :, 0] + ends[:, :, 1]
        return sums * (np.abs(sums) > 2 * self._noise) * self._weights[rows]


@dataclass(frozen=True)
class Spread:
    """The effects of a unit pressure on the adverse cells."""

    by_strip: Array  # by span, response and strip
    coincident: Array  # the same, on the other surfaces
    by_row: Array  # by row and response


class Strips:
    def __init__(self, bridge: Bridge, rows: Rows, band: Band, lines: Sequence[float]) -> None:
        self.rows, self.edges = rows, bridge.strips(band, WIDEST_STRIP)
        middles = (self.edges[:-1] + self.edges[1:]) / 2
        self.shares = np.ascontiguousarray(lever_shares(lines, middles).T)  # by line and strip
        lengths = np.array([girder.spans for girder in bridge.girders]).T @ bridge.shares(middles).T
        self.areas = lengths * np.diff(self.edges)  # by span

    def across(self, ordinates: Array) -> Array:
        """Turns the last index from lines into strips."""
        return (ordinates.reshape(-1, len(self.shares)) @ self.shares).reshape(*ordinates.shape[:-1], -1)

    def spread(self, own: Ordinates, other: Ordinates | None) -> Spread:
        """Every span is loaded: by its coarse rows first, and again by its own rows for the responses that it matters to."""
        rows, (spans, strips) = self.rows, self.areas.shape
        by_strip, coincident = np.zeros((2, spans, own.count, strips))
        by_row = np.empty((len(rows.span), own.count))
        for span, part in enumerate(rows.of_spans):
            coarse = own.coarse[span], other.coarse[span] if other else None
            by_strip[span], coincident[span], by_group = self._load(span, *coarse)
            by_row[part] = by_group[rows.group[part] % COARSE_ROWS] * rows.of_group[part, None]
        gross = np.einsum("srcg,sg->sr", np.abs(own.coarse), self.areas @ np.abs(self.shares.T))
        for span, matters in enumerate(gross > FAR * by_row.sum(axis=0)):
            part, near = rows.of_spans[span], np.flatnonzero(matters)
            for block in in_blocks(len(near), (part.stop - part.start) * strips):
                chosen = near[block]
                fine = own.fine(chosen, part), other.fine(chosen, part) if other else None
                by_strip[span, chosen], coincident[span, chosen], by_row[part, chosen] = self._load(span, *fine)
        return Spread(by_strip, coincident, by_row)

    def _load(self, span: int, own: Array, other: Array | None) -> tuple[Array, Array | float, Array]:
        cells, areas = self.across(own), self.areas[span]
        np.maximum(cells, np.zeros(cells.shape[1:]), out=cells)  # several times faster than against a scalar
        by_strip, by_row = np.ones(cells.shape[1]) @ cells * areas, (cells @ areas).T
        if other is None:
            return by_strip, 0.0, by_row
        loaded = np.greater(cells, 0, out=cells)
        return by_strip, (other.transpose(0, 2, 1) @ loaded * self.shares).sum(axis=1) * areas, by_row
