precision highp float;
VARYING(0) in vec4 scaled_color;
VARYING(1) in float scale;
layout(location = 0) out vec4 pixel;

void main() { pixel = scaled_color / scale; }
