"""Pillow's ImageDraw.polygon, through the process protocol."""

# mypy: disable-error-code=import

import os
import re
import sys

from rastercheck import Canvas, Vertex, serve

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


def draw(canvas: Canvas, a: Vertex, b: Vertex, c: Vertex) -> None:
    mask = Image.new("L", (canvas.width, canvas.height))
    ImageDraw.Draw(mask).polygon([(v.x, v.y) for v in (a, b, c)], fill=255)
    box = mask.getbbox()
    if box is None:
        return
    left, top, right, bottom = box
    pixels, width = mask.crop(box).tobytes(), right - left
    for row in range(bottom - top):
        start = row * width
        for run in INK.finditer(pixels, start, start + width):
            canvas.fill(left + run.start() - start, top + row, run.end() - run.start(), a.color)


serve(draw, contract="shading=none", description=f"Pillow {PIL.__version__}, ImageDraw.polygon")
