// Dividing by w undoes multiplying by it only if w is a power of two. The driver is given that
// part of w. The rest, 1 if there is none, goes through its interpolator beside the colour.
layout(location = 0) in vec4 position;
layout(location = 1) in vec4 color;
layout(location = 2) in float rest;
layout(location = 3) in vec2 uv;
layout(location = 4) in float size;
VARYING(0) out vec4 scaled_color;
VARYING(1) out float scale;
VARYING(2) out vec2 scaled_uv;

void main() {
  gl_Position = position;
  gl_PointSize = size;
  scale = 1.0 / rest;
  scaled_color = color * scale;
  scaled_uv = uv * scale;
}
