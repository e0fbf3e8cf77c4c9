"""A correct triangle rasterizer to start from. Change it, and run `rastercheck check` on this file.

Vertices are snapped to 1/256 pixel, and from then on the arithmetic is in integers and exact.
x runs right and y down, and pixel (x, y) is sampled at its centre, (x + 0.5, y + 0.5).
"""

import math
from typing import NamedTuple

from rastercheck import Canvas, Vertex, serve

# What this rasterizer promises. Leave out what you are unsure of, and it is found by experiment.
CONTRACT = """pixel-center=half fill-rule=top-left subpixel-bits=8 rounding=nearest-even
              cull=none shading=gouraud"""

ONE = 256  # Subpixels in a pixel.


class Edge(NamedTuple):
    """At pixel (x, y), step_x * x + step_y * y + start is positive on the triangle's side."""

    step_x: int
    step_y: int
    start: int

    def at(self, x: int, y: int) -> int:
        return self.step_x * x + self.step_y * y + self.start

    def owns_ties(self) -> bool:
        """A sample exactly on an edge is drawn only if the edge is a left or a top one.

        Two neighbours see their shared edge from opposite sides, so exactly one of them draws it.
        """
        return self.step_x > 0 or (self.step_x == 0 and self.step_y > 0)


def snap(coordinate: float) -> int:
    return round(coordinate * ONE)  # Halves go to the even neighbour.


def edge(a: Vertex, b: Vertex) -> Edge:
    ax, ay = snap(a.x), snap(a.y)
    dx, dy = snap(b.x) - ax, snap(b.y) - ay
    return Edge(-dy * ONE, dx * ONE, dx * (ONE // 2 - ay) - dy * (ONE // 2 - ax))


def columns(edges: list[Edge], y: int, width: int) -> range:
    """The pixels of row y inside all the edges. Solving for x spares Python a test of each."""
    begin, end = 0, width
    for e in edges:
        # Inside is where step_x * x + margin >= 0.
        margin = e.at(0, y) - (0 if e.owns_ties() else 1)
        if e.step_x > 0:
            begin = max(begin, -(margin // e.step_x))
        elif e.step_x < 0:
            end = min(end, margin // -e.step_x + 1)
        elif margin < 0:
            end = 0
    return range(begin, end)


def draw(canvas: Canvas, a: Vertex, b: Vertex, c: Vertex) -> None:
    if not all(math.isfinite(v.x) and math.isfinite(v.y) for v in (a, b, c)):
        return
    # An edge's value is the weight of the opposite vertex. The three always sum to twice the area.
    edges = [edge(b, c), edge(c, a), edge(a, b)]
    total = sum(e.start for e in edges)
    if total == 0:
        return
    if total < 0:  # Anticlockwise: turn it over.
        draw(canvas, a, c, b)
        return

    top = max(math.floor(min(a.y, b.y, c.y)), 0)
    bottom = min(math.ceil(max(a.y, b.y, c.y)), canvas.height)
    channels = list(zip(a.color, b.color, c.color))
    for y in range(top, bottom):
        inside = columns(edges, y, canvas.width)
        if a.color == b.color == c.color:
            canvas.fill(inside.start, y, len(inside), a.color)
            continue
        for x in inside:
            wa, wb, wc = edges[0].at(x, y), edges[1].at(x, y), edges[2].at(x, y)
            color = [(wa * p + wb * q + wc * r + total // 2) // total for p, q, r in channels]
            canvas.put(x, y, color)


if __name__ == "__main__":
    serve(draw, contract=CONTRACT)
