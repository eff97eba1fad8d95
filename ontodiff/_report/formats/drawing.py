"""Lays a neighbourhood out for SVG."""

from __future__ import annotations

import textwrap
from typing import NamedTuple

from ontodiff._report.model.neighbourhood import Arc, Neighbourhood

BOX_WIDTH, BOX_HEIGHT = 144, 54
_COLUMN, _REACH, _ROW_HEIGHT, _MARGIN = 160, 220, 114, 4
_LETTERS_IN_A_LINE = 18
_CAPTION_LETTERS = 16


class Box(NamedTuple):
    """The box of one concept, placed by its middle."""

    x: int
    y: int
    name: str
    is_centre: bool = False

    @property
    def lines(self) -> list[str]:
        return textwrap.wrap(self.name, _LETTERS_IN_A_LINE, max_lines=3, placeholder="…")


class Line(NamedTuple):
    """The line that draws one arc."""

    start: tuple[int, int]
    end: tuple[int, int]
    arc: Arc

    @property
    def middle(self) -> tuple[int, int]:
        return (self.start[0] + self.end[0]) // 2, (self.start[1] + self.end[1]) // 2

    @property
    def link(self) -> str:
        link = self.arc.link
        return link if len(link) <= _CAPTION_LETTERS else link[: _CAPTION_LETTERS - 1] + "…"


class Drawing(NamedTuple):
    """The boxes and lines of a neighbourhood, and the area that they take up."""

    left: int
    width: int
    height: int
    boxes: list[Box]
    lines: list[Line]


def lay_out(picture: Neighbourhood) -> Drawing:
    half_width, half_height = BOX_WIDTH // 2, BOX_HEIGHT // 2
    y = _MARGIN + half_height + (_ROW_HEIGHT if picture.above else 0)
    boxes, lines = [Box(0, y, picture.centre, is_centre=True)], []
    for row, down in ((picture.above, -1), (picture.below, 1)):
        for position, arc in enumerate(row):
            offset = (2 * position + 1 - len(row)) * _COLUMN // 2
            boxes.append(Box(offset, y + down * _ROW_HEIGHT, arc.neighbour))
            near = (offset // 5, y + down * half_height)
            far = (offset, y + down * (_ROW_HEIGHT - half_height))
            lines.append(Line(near, far, arc) if down < 0 else Line(far, near, arc))
    for arc, side in zip(picture.beside, (1, -1), strict=False):
        # A relation's name needs more room than the word "disjoint".
        reach = _REACH if arc.link == "disjoint" else _REACH + 50
        boxes.append(Box(side * reach, y, arc.neighbour))
        lines.append(Line((side * half_width, y), (side * (reach - half_width), y), arc))
    left = min(box.x for box in boxes) - half_width - _MARGIN
    right = max(box.x for box in boxes) + half_width + _MARGIN
    return Drawing(left, right - left, max(box.y for box in boxes) + half_height + _MARGIN, boxes, lines)
