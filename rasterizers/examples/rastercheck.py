"""Connects a Python rasterizer to rastercheck, by its protocol.

Write `draw(canvas, a, b, c)` and end the script with `serve(draw)`. Units are pixels, x runs right
and y down, and vertices may lie off the canvas. `draw` calls the canvas's methods, or returns a
mask or an image. This file needs NumPy only if it is given arrays, and may be copied into your
project.
"""

from __future__ import annotations

import contextlib
import importlib
import io
import struct
import sys
from typing import Any, Callable, Iterator, NamedTuple, Sequence, TextIO

Color = Sequence[int]
"""Red, green, blue and perhaps alpha, each from 0 to 255."""

Array = Any
"""A NumPy array, or whatever NumPy can make one of, such as a Pillow image."""

WHITE = (255, 255, 255, 255)
_BACKGROUNDS = ((37, 211, 149, 90), (218, 44, 106, 165))
_pack_four = struct.Struct("4B").pack


class Vertex(NamedTuple):
    x: float  # On the screen, already divided by w; under input=clip, not yet divided.
    y: float
    z: float  # For a depth test: from 0, the nearest, to 1.
    w: float  # Positive, except in near-clip cases; 1 outside perspective cases.
    color: Color


class Call(NamedTuple):
    """It uses only what the contract's `features` lists."""

    vertices: Sequence[Vertex]  # In order: three for each triangle, or two for each line.
    uvs: Sequence[tuple[float, float]]  # One for each vertex. 0..1 spans the texture.
    texture: Sequence[Sequence[Color]]  # texture[y][x], or empty if there is none.
    depth_test: bool
    scissor: Sequence[int]  # x, y, width and height.
    in_clip_space: bool
    primitive: str  # "triangles", "polygon", "lines", "line-strip" or "points".
    point_size: float
    samples: int  # If over 1, tell the canvas of them with cover().


class Canvas:
    """Starts blank for each call. Writes are counted, and those off the canvas are ignored."""

    def __init__(self, width: int, height: int, out: TextIO) -> None:
        self.width = width
        self.height = height
        self._out = out
        # Neighbouring pixels of a row travel as one line.
        self._run = bytearray()
        self._next_x = self._y = -1
        self._outside = 0
        self._last_outside = (0, 0)
        self._is_used = False
        self._background = _BACKGROUNDS[0]
        self._pixels: Array = None

    @property
    def pixels(self) -> Array:
        """Rows of RGBA bytes to draw on. They hold a background: change only what you cover."""
        if self._pixels is None:
            self._pixels = _numpy().full((self.height, self.width, 4), self._background, "uint8")
        return self._pixels

    def put(self, x: int | Array, y: int | Array, color: Color | Array) -> None:
        """Draws one pixel, or one for each entry of two arrays, in one colour or one for each."""
        self._is_used = True
        if type(x) is not int or type(y) is not int:
            if _is_array(x) or _is_array(y):
                return self._put_all(x, y, color)
            x, y = _whole(x, "x"), _whole(y, "y")
        if 0 <= x < self.width and 0 <= y < self.height:
            if x != self._next_x or y != self._y:
                self._send_run()
            self._run += _pack_color(color)
            self._next_x, self._y = x + 1, y
        else:
            self._outside += 1
            self._last_outside = (x, y)

    def fill(self, x: int, y: int, length: int, color: Color) -> None:
        """Draws `length` pixels from (x, y) rightwards, much faster than `put` would."""
        self._is_used = True
        begin, end = max(x, 0), min(x + length, self.width)
        inside = max(end - begin, 0) if 0 <= y < self.height else 0
        if inside > 0:
            self._send_run()
            start = f"{_whole(begin, 'x')} {_whole(y, 'y')} {_whole(inside, 'the length')}"
            self._out.write(f"fill {start} {_pack_color(color).hex()}\n")
        if inside < length:
            self._outside += length - inside
            self._last_outside = (x if x < 0 else x + length - 1, y)

    def cover(self, x: int, y: int, mask: int) -> None:
        """In a multisampled call, adds to a pixel each sample i whose bit i is set."""
        self._is_used = True
        if mask and 0 <= x < self.width and 0 <= y < self.height:
            self._out.write(f"samples {_whole(x, 'x')} {_whole(y, 'y')} {_whole(mask, 'a mask')}\n")

    def paint(self, mask: Array, color: Color | Array = WHITE) -> None:
        """Draws where `mask[y, x]` is true, in one colour or from an image of the same size."""
        mask, color = self._whole_canvas(mask, "a mask"), _numpy().asarray(color)
        if mask.ndim != 2:
            raise ValueError(f"a mask has one value for each pixel, not the shape {mask.shape}")
        rows, columns = mask.nonzero()
        if color.ndim == 3:
            color = self._whole_canvas(color, "an image")[rows, columns]
        self.put(columns, rows, color)

    def _whole_canvas(self, array: Array, what: str) -> Array:
        array = _numpy().asarray(array)
        if array.shape[:2] != (self.height, self.width) or array.ndim > 3:
            raise ValueError(
                f"{what} must have the canvas's (height, width), which is "
                f"{(self.height, self.width)}, not the shape {array.shape}"
            )
        return array

    def _put_all(self, x: Array, y: Array, color: Color | Array) -> None:
        np = _numpy()
        x, y, color = _whole_array(x, "x"), _whole_array(y, "y"), _color_array(color)
        try:
            x, y = np.broadcast_arrays(x, y)
            color = np.broadcast_to(color, (*x.shape, 4)).reshape(-1, 4)
        except ValueError:
            raise ValueError(
                "put() needs as many x as y, and one colour or one for each pixel, not the shapes "
                f"{x.shape}, {y.shape} and {color.shape[:-1]}"
            ) from None
        x, y = x.ravel(), y.ravel()
        inside = (x >= 0) & (x < self.width) & (y >= 0) & (y < self.height)
        if not inside.all():
            self._outside += int((~inside).sum())
            self._last_outside = (x[~inside][-1], y[~inside][-1])
        x, y, digits = x[inside], y[inside], color[inside].tobytes().hex()
        self._send_run()
        starts = (np.flatnonzero((np.diff(x) != 1) | (np.diff(y) != 0)) + 1).tolist()
        for begin, end in zip([0, *starts], [*starts, len(x)]) if len(x) else ():
            self._out.write(f"pixels {x[begin]} {y[begin]} {digits[8 * begin:8 * end]}\n")

    def _finish(self) -> None:
        self._send_run()
        if self._outside:
            x, y = (int(max(-(2**31), min(2**31 - 1, n))) for n in self._last_outside)
            self._out.write(f"outside {x} {y} {int(min(self._outside, 2**40))}\n")

    def _send_run(self) -> None:
        if self._run:
            x = self._next_x - len(self._run) // 4
            self._out.write(f"pixels {x} {self._y} {self._run.hex()}\n")
            self._run.clear()


Draw = Callable[[Canvas, Vertex, Vertex, Vertex], Any]
DrawMesh = Callable[[Canvas, Sequence[Vertex], Sequence[Sequence[int]]], Any]
DrawCall = Callable[[Canvas, Call], Any]


def serve(
    draw: Draw | None = None,
    *,
    draw_mesh: DrawMesh | None = None,
    draw_call: DrawCall | None = None,
    contract: str = "",
    description: str = "",
) -> None:
    """Answers rastercheck's calls until there are no more. Meanwhile `print` goes to stderr.

    Give any of `draw`, `draw_mesh` and `draw_call`. `draw_mesh(canvas, vertices, triangles)` gets
    three indices for each triangle, and `draw_call(canvas, call)` a Call. One that leaves the
    canvas alone may return a mask, an image that is zero where nothing is drawn, `(image, mask)`
    or `(rows, columns)`.

    `contract` is "key=value key=value"; what it leaves out is probed.
    """
    if draw is None and draw_mesh is None and draw_call is None:
        raise TypeError("serve() needs draw, draw_mesh or draw_call")
    if sys.stdin.isatty():
        sys.exit(f"This is a rasterizer for rastercheck. Run: rastercheck check {sys.argv[0]}")
    sys.stdout.flush()
    # A stream of our own is buffered whatever PYTHONUNBUFFERED says.
    with open(sys.stdout.fileno(), "w", encoding="utf-8", closefd=False) as out:
        print("rastercheck", 1 if draw_call is None else 2, file=out)
        print("contract", *contract.split(), file=out)
        print("describe", *description.split(), file=out)
        if draw_mesh is not None:
            print("mesh only" if draw is None else "mesh", file=out)
        if draw_call is not None:
            print("call only" if draw is None else "call", file=out)
        print("ready", file=out, flush=True)
        with contextlib.redirect_stdout(sys.stderr):
            lines = (line.split() for line in sys.stdin)
            uses_canvas = False
            for call in lines:
                vertices, call_on = _read_call(call, lines, draw, draw_mesh, draw_call)
                uses_canvas = _answer(call, vertices, call_on, out, uses_canvas)


def _read_call(
    call: list[str],
    lines: Iterator[list[str]],
    draw: Draw | None,
    draw_mesh: DrawMesh | None,
    draw_call: DrawCall | None,
) -> tuple[list[Vertex], Callable[[Canvas, list[Vertex]], Any]]:
    """Its vertices, and a function that draws it with those or others in their place."""
    kind, rest = call[0], call[4:]
    if kind == "triangle" and draw is not None:
        one = draw
        return [_vertex(rest[i:i + 5]) for i in (0, 5, 10)], lambda on, corners: one(on, *corners)
    if kind == "mesh" and draw_mesh is not None:
        mesh = draw_mesh
        vertices = [_vertex(next(lines)) for _ in range(int(rest[0]))]
        triangles = [tuple(map(int, next(lines))) for _ in range(int(rest[1]))]
        return vertices, lambda on, corners: mesh(on, corners, triangles)
    if kind != "call" or draw_call is None:
        raise ValueError(f"there is no function for a call of the kind {kind!r}")
    whole = draw_call
    state = dict(word.split("=") for word in rest[2:])
    rows = [bytes.fromhex(next(lines)[0]) for _ in range(int(state["texture"].split(",")[1]))]
    texture = [list(struct.iter_unpack("4B", row)) for row in rows]
    words = [next(lines) for _ in range(int(rest[1]))]
    uvs = [(float(each[5]), float(each[6])) for each in words]
    scissor = tuple(map(int, state["scissor"].split(",")))
    given = Call([], uvs, texture, state["depth-test"] == "1", scissor, state["clip-space"] == "1",
                 rest[0], float(state["point-size"]), int(state["samples"]))
    return [_vertex(each[:5]) for each in words], lambda on, corners: whole(
        on, given._replace(vertices=corners)
    )


def _answer(
    call: list[str],
    vertices: list[Vertex],
    call_on: Callable[[Canvas, list[Vertex]], Any],
    out: TextIO,
    uses_canvas: bool,
) -> bool:
    """Returns whether any call has used the canvas. What calls return is ignored from then on."""
    number, width, height = call[1:4]

    def spare() -> Canvas:
        return Canvas(canvas.width, canvas.height, io.StringIO())

    canvas = Canvas(int(width), int(height), out)
    result = call_on(canvas, vertices)
    uses_canvas = uses_canvas or canvas._is_used or canvas._pixels is not None
    if canvas._pixels is not None:
        # A pixel that was drawn in the background's very colour shows only on another.
        other = spare()
        other._background = _BACKGROUNDS[1]
        call_on(other, vertices)
        changed = (canvas.pixels != canvas._background) | (other.pixels != other._background)
        canvas.paint(changed.any(axis=2), canvas.pixels)
    elif not uses_canvas and _is_picture(result):
        white = [v._replace(color=WHITE) for v in vertices]
        _paint_result(canvas, result, lambda: call_on(spare(), white))
    canvas._finish()
    out.write(f"done {number}\n")
    out.flush()
    return uses_canvas


def _is_picture(result: Any) -> bool:
    """A function that draws with put() may return anything, such as a list, and no array."""
    parts = result if isinstance(result, tuple) and len(result) == 2 else [result]
    least = 1 if len(parts) == 2 else 2
    return all(
        hasattr(part, "__array_interface__") and len(part.__array_interface__["shape"]) >= least
        for part in parts
    )


def _paint_result(canvas: Canvas, result: Any, in_white: Callable[[], Array]) -> None:
    np = _numpy()
    if isinstance(result, tuple) and len(result) == 2:
        if np.ndim(result[0]) < 2:
            return canvas.put(result[1], result[0], WHITE)
        return canvas.paint(result[1], canvas._whole_canvas(result[0], "an image"))
    picture = canvas._whole_canvas(result, "what draw() returns")
    drawn = picture != 0
    if picture.dtype != bool:  # Black leaves no trace on zeros, and white does.
        drawn |= canvas._whole_canvas(in_white(), "what draw() returns") != 0
    if picture.ndim == 2:
        canvas.paint(drawn)
    else:
        canvas.paint(drawn.any(axis=2), picture)


def _numpy() -> Any:
    return importlib.import_module("numpy")


def _is_array(value: Any) -> bool:
    if isinstance(value, (list, tuple, range)):
        return True
    return getattr(value, "ndim", 1) > 0 and hasattr(value, "__array_interface__")


def _whole(value: Any, what: str) -> int:
    if isinstance(value, (str, bytes)) or value % 1 != 0:
        raise ValueError(f"{what} must be a whole number, not {value!r}")
    return int(value)


def _whole_array(values: Array, what: str) -> Array:
    values = _numpy().asarray(values)
    if values.dtype == bool:
        raise TypeError(f"{what} must be whole numbers; paint() takes a mask")
    if values.dtype.kind not in "iu" and not (values % 1 == 0).all():
        raise ValueError(f"{what} must be whole numbers, not {values[values % 1 != 0][0]}")
    return values.astype("int64")


def _pack_color(color: Color) -> bytes:
    try:
        return _pack_four(*color)
    except (struct.error, TypeError):
        pass
    if not hasattr(color, "__len__") or isinstance(color, str) or len(color) not in (3, 4):
        raise TypeError(f"a colour is (r, g, b) or (r, g, b, a), not {color!r}")
    if not all(0 <= channel <= 255 and channel % 1 == 0 for channel in color):
        raise ValueError(f"a colour's channels are whole numbers from 0 to 255, not {color!r}")
    return _pack_four(*(*map(int, color), 255)[:4])


def _color_array(colors: Array) -> Array:
    """Bytes, with four along the last axis."""
    np = _numpy()
    colors = _whole_array(colors, "a colour's channels, from 0 to 255,")
    if colors.shape[-1:] not in ((3,), (4,)):
        raise ValueError(f"a colour has 3 or 4 channels, not the shape {colors.shape}")
    wrong = colors[(colors < 0) | (colors > 255)]
    if wrong.size > 0:
        raise ValueError(f"a colour's channels are from 0 to 255, not {wrong[0]}")
    opaque = np.full((*colors.shape[:-1], 1), 255)
    return np.concatenate([colors, opaque], axis=-1)[..., :4].astype("uint8")


def _vertex(words: list[str]) -> Vertex:
    x, y, z, w, color = words
    return Vertex(float(x), float(y), float(z), float(w), tuple(bytes.fromhex(color)))
