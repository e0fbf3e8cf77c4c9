"""Pillow's ImageDraw.polygon and ImageDraw.line, through the process protocol."""

# mypy: disable-error-code=import

import os
import re
import sys
from typing import Sequence

from rastercheck import Call, Canvas, Vertex, serve

SYSTEM_PYTHON = "/usr/bin/python3"

try:
    import PIL
    from PIL import Image, ImageDraw
except ImportError:
    # A distribution installs Pillow for its own Python, which need not be first on the PATH.
    if "--last-try" not in sys.argv and os.access(SYSTEM_PYTHON, os.X_OK):
        os.execv(SYSTEM_PYTHON, [SYSTEM_PYTHON, "-B", __file__, "--last-try"])
    sys.exit("Pillow is missing; install python3-pil, or set PYTHON to a Python that has it")

INK = re.compile(b"\xff+")


def draw_shape(canvas: Canvas, corners: Sequence[Vertex], is_line: bool) -> None:
    mask = Image.new("L", (canvas.width, canvas.height))
    pen = ImageDraw.Draw(mask)
    (pen.line if is_line else pen.polygon)([(v.x, v.y) for v in corners], fill=255)
    box = mask.getbbox()
    if box is None:
        return
    left, top, right, bottom = box
    pixels, width = mask.crop(box).tobytes(), right - left
    color = corners[0].color
    for row in range(bottom - top):
        start = row * width
        for run in INK.finditer(pixels, start, start + width):
            canvas.fill(left + run.start() - start, top + row, run.end() - run.start(), color)


def draw(canvas: Canvas, a: Vertex, b: Vertex, c: Vertex) -> None:
    draw_shape(canvas, (a, b, c), False)


def draw_call(canvas: Canvas, call: Call) -> None:
    each = {"triangles": 3, "lines": 2}.get(call.primitive, len(call.vertices))
    for first in range(0, len(call.vertices), each):
        draw_shape(canvas, call.vertices[first:first + each], call.primitive.startswith("line"))


serve(draw, draw_call=draw_call, contract="shading=none features=polygon,line",
      description=f"Pillow {PIL.__version__}, ImageDraw.polygon")
