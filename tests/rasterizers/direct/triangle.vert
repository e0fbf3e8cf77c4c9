#version 450
// CORNERS is three vec4 in clip space. The last corner is red, and the others have FIRST_RED.
#ifndef FIRST_RED
#define FIRST_RED 0.0
#endif
layout(location = 0) out float red;

void main() {
  gl_Position = vec4[](CORNERS)[gl_VertexIndex];
  red = gl_VertexIndex == 2 ? 1.0 : FIRST_RED;
}
