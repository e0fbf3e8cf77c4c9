// Fills the scissor with its first vertex's texel, or with a colour that describes the call.
import rastercheck.Rastercheck;

class EchoCall {
  static void draw(Rastercheck.Canvas canvas, Rastercheck.Call call) {
    int color = 0xff000000 | call.vertices.length << 16 | (call.depthTest ? 0x100 : 0)
        | (call.inClipSpace ? 1 : 0);
    if (call.samples == 4) {
      canvas.cover(2, 1, 8);
      return;
    }
    if (call.primitive.equals("points")) {
      color |= (int) (2 * call.pointSize) << 8;
    }
    if (call.texture.length > 0) {
      final int[] row = call.texture[(int) (call.uvs[0][1] * call.texture.length)];
      color = row[(int) (call.uvs[0][0] * row.length)];
    }
    for (int y = 0; y < call.scissor[3]; ++y) {
      for (int x = 0; x < call.scissor[2]; ++x) {
        canvas.put(call.scissor[0] + x, call.scissor[1] + y, color);
      }
    }
  }

  public static void main(String[] arguments) {
    Rastercheck.serve(null, null, EchoCall::draw,
        "input=either features=depth,texture,near-clip,scissor,point,multisample");
  }
}
