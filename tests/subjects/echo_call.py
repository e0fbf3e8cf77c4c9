"""Fills the scissor with its first vertex's texel, or with a colour that describes the call."""

from rastercheck import serve


def draw_call(canvas, call):
    color = (len(call.vertices), int(call.depth_test), int(call.in_clip_space))
    if call.samples == 4:
        return canvas.cover(2, 1, 8)
    if call.primitive == "points":
        color = (len(call.vertices), int(2 * call.point_size), 0)
    if call.texture:
        u, v = call.uvs[0]
        color = call.texture[int(v * len(call.texture))][int(u * len(call.texture[0]))]
    x, y, width, height = call.scissor
    for row in range(y, y + height):
        canvas.fill(x, row, width, color)


serve(draw_call=draw_call,
      contract="input=either features=depth,texture,near-clip,scissor,point,multisample")
