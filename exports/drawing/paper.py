"""An A1 sheet in model space. Callers work in mm on paper; the structure comes out at true size."""

import unicodedata
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Any, Protocol

from ...model.results import Status
from ...model.text import Language, Text

WIDTH, HEIGHT, MARGIN = 841.0, 594.0, 20.0
TITLE_BLOCK = (100.0, 60.0)
# The ministry's CAD standard names a layer by owner, object and part. Each has a colour and a line weight in mm/100.
LAYERS = {
    "D-TTL-FRAM": (7, 100),
    "D-TTL-LINE": (7, 25),
    "D-TTL-TXT": (7, 25),
    "D-STR": (7, 50),
    "D-STR-PC": (7, 25),
    "D-STR-DIM": (7, 25),
    "D-STR-TXT": (7, 25),
    "D-BYP": (8, 25),
    "D-DCR": (7, 25),
    "D-DCR-TXT": (7, 25),
    "D-DCR-RSLT": (7, 25),
    "D-MTR": (7, 25),
    "D-MTR-TXT": (7, 25),
}
RED, TENDONS, GREY, BY_LAYER = 1, 5, 8, 256
BANDS = ((0.5, 150), (0.8, 94), (1.0, 30), (float("inf"), RED))  # the highest ratio of each colour
STATUS_COLOURS = {Status.OK: 94, Status.NG: RED, Status.NOT_CHECKED: 6}
SUPERSCRIPTS = str.maketrans({"²": "2", "³": "3", "⁴": "4", "·": "・"})  # which Japanese CAD fonts lack
XY = Sequence[float] | Any


class Surface(Protocol):
    def polyline(self, layer: str, colour: int, points: Sequence[tuple[float, float]], width: float, close: bool) -> None: ...

    def text(
        self, layer: str, colour: int, words: str, at: tuple[float, float], height: float, narrowing: float, align: str
    ) -> None: ...


def ratio_colour(ratio: float) -> int:
    return next((colour for highest, colour in BANDS if ratio <= highest), STATUS_COLOURS[Status.NOT_CHECKED])


@lru_cache(maxsize=4096)
def text_width(text: str, height: float) -> float:
    if text.isascii():
        return height * 0.72 * len(text)
    return height * sum(1.4 if unicodedata.east_asian_width(c) in "WFA" else 0.72 for c in text)


class Paper:
    def __init__(self, space: Surface, top: float, scale: float, language: Language) -> None:
        """`top` is the level of its upper edge in model space."""
        self.scale, self._space, self._bottom = scale, space, top - HEIGHT * scale
        self.language: Language = language

    def world(self, point: XY) -> tuple[float, float]:
        return float(point[0]) * self.scale, float(point[1]) * self.scale + self._bottom

    def line(self, layer: str, points: Iterable[XY], colour: int = BY_LAYER, width: float = 0.0, close: bool = False) -> None:
        self._space.polyline(layer, colour, [self.world(point) for point in points], width * self.scale, close)

    def box(self, layer: str, left: float, bottom: float, right: float, top: float) -> None:
        self.line(layer, [(left, bottom), (right, bottom), (right, top), (left, top)], close=True)

    def text(
        self,
        layer: str,
        words: Text | str,
        at: XY,
        height: float = 3.5,
        align: str = "left",
        colour: int = BY_LAYER,
        room: float = 0.0,
    ) -> None:
        """Text too long for its `room` is narrowed to fit."""
        plain = (words(self.language) if isinstance(words, Text) else words).translate(SUPERSCRIPTS)
        if not plain:
            return
        narrowing = min(1.0, room / text_width(plain, height)) if room else 1.0
        self._space.text(layer, colour, plain, self.world(at), height * self.scale, narrowing, align)

    def dimensions(self, marks: Sequence[XY], lengths: Sequence[float], upright: bool = False) -> None:
        """A chain of dimensions through points on one line, with the true length between each two."""
        self.line("D-STR-DIM", [marks[0], marks[-1]])
        for x, y in marks:
            self.line("D-STR-DIM", [(x - 2, y), (x + 2, y)] if upright else [(x, y - 2), (x, y + 2)])
        for a, b, length in zip(marks, marks[1:], lengths, strict=False):
            label, x, y = f"{length:.0f}", (a[0] + b[0]) / 2, (a[1] + b[1]) / 2
            if upright and abs(b[1] - a[1]) > 3:
                self.text("D-STR-DIM", label, (x - 2.5, y), 2.5, "right")
            elif not upright and abs(b[0] - a[0]) > text_width(label, 2.5):
                self.text("D-STR-DIM", label, (x, y + 2.5), 2.5, "centre")
