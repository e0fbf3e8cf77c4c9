// Fills the scissor with its first vertex's texel, or with a colour that describes the call.
const { serve } = require("rastercheck");

function drawCall(canvas, call) {
  const { vertices, uvs, texture, depthTest, scissor, inClipSpace } = call;
  if (call.samples === 4) return canvas.cover(2, 1, 8);
  let color = [vertices.length, Number(depthTest), Number(inClipSpace)];
  if (call.primitive === "points") color[1] = 2 * call.pointSize;
  if (texture) {
    const [u, v] = uvs[0];
    const at = Math.floor(v * texture.height) * texture.width + Math.floor(u * texture.width);
    color = texture.data.subarray(4 * at, 4 * at + 4);
  }
  for (let y = scissor.y; y < scissor.y + scissor.height; ++y) {
    for (let x = scissor.x; x < scissor.x + scissor.width; ++x) canvas.put(x, y, color);
  }
}

serve(null, {
  drawCall,
  contract: "input=either features=depth,texture,near-clip,scissor,point,multisample",
});
