#version 450
// CORNERS is three vec4 in clip space. The last corner is red, and the others black.
layout(location = 0) out float red;

void main() {
  gl_Position = vec4[](CORNERS)[gl_VertexIndex];
  red = float(gl_VertexIndex == 2);
}
