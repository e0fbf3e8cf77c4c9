// Connects a Java rasterizer to rastercheck, by its protocol.
//
// Call Rastercheck.serve from main. Units are pixels, x runs right and y down, and vertices may lie
// off the canvas. A colour is 0xAARRGGBB. This file may be copied into your project.
package rastercheck;

import java.io.BufferedReader;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.Consumer;

public final class Rastercheck {
  private Rastercheck() {}

  public static final class Vertex {
    public final float x;
    public final float y;
    public final float z;
    public final float w;
    public final int color;

    private Vertex(String[] words, int first) {
      x = parseFloat(words[first]);
      y = parseFloat(words[first + 1]);
      z = parseFloat(words[first + 2]);
      w = parseFloat(words[first + 3]);
      color = Integer.rotateRight(Integer.parseUnsignedInt(words[first + 4], 16), 8);
    }

    private static float parseFloat(String word) {
      return Float.parseFloat(word.replace("inf", "Infinity").replace("nan", "NaN"));
    }
  }

  /** Starts blank for each call. */
  public static final class Canvas {
    public final int width;
    public final int height;
    private final int background;
    private final StringBuilder text = new StringBuilder();
    private int[] pixels;
    private int nextX = -1;
    private int nextY = -1;
    private long outside;
    private int outsideX;
    private int outsideY;

    private Canvas(int width, int height, int background) {
      this.width = width;
      this.height = height;
      this.background = background;
    }

    /** Pixel (x, y) is at y * width + x. They hold a background: change only what you cover. */
    public int[] pixels() {
      if (pixels == null) {
        pixels = new int[width * height];
        Arrays.fill(pixels, background);
      }
      return pixels;
    }

    /** In a multisampled call, adds to a pixel each sample i whose bit i is set. */
    public void cover(int x, int y, int mask) {
      if (mask != 0 && x >= 0 && y >= 0 && x < width && y < height) {
        text.append("\nsamples ").append(x).append(' ').append(y).append(' ').append(mask);
        nextX = -1;
      }
    }

    /** Draws one pixel, or nothing if it is off the canvas. Only these writes are counted. */
    public void put(int x, int y, int color) {
      if (x < 0 || y < 0 || x >= width || y >= height) {
        ++outside;
        outsideX = x;
        outsideY = y;
        return;
      }
      if (x != nextX || y != nextY) {
        text.append("\npixels ").append(x).append(' ').append(y).append(' ');
      }
      nextX = x + 1;
      nextY = y;
      final int rgba = Integer.rotateLeft(color, 8);
      for (int shift = 28; shift >= 0; shift -= 4) {
        text.append(Character.forDigit(rgba >>> shift & 15, 16));
      }
    }
  }

  public interface Draw {
    void draw(Canvas canvas, Vertex a, Vertex b, Vertex c);
  }

  /** Draws triangles in order, each by three of the indices. */
  public interface DrawMesh {
    void draw(Canvas canvas, Vertex[] vertices, int[] indices);
  }

  /** It uses only what the contract's features list. */
  public static final class Call {
    /** "triangles", "polygon", "lines", "line-strip" or "points". */
    public final String primitive;
    /** In order: three for each triangle, or two for each line. */
    public final Vertex[] vertices;
    /** u and v of each vertex. 0..1 spans the texture. */
    public final float[][] uvs;
    /** texture[y][x]. It has no rows if there is none. */
    public final int[][] texture;
    public final boolean depthTest;
    /** x, y, width and height. */
    public final int[] scissor;
    public final boolean inClipSpace;
    public final float pointSize;
    /** If over 1, tell the canvas of them with cover(). */
    public final int samples;

    private Call(BufferedReader in, String[] words) throws IOException {
      primitive = words[4];
      pointSize = Float.parseFloat(value(words, "point-size="));
      samples = numbers(words, "samples=")[0];
      depthTest = numbers(words, "depth-test=")[0] == 1;
      scissor = numbers(words, "scissor=");
      inClipSpace = numbers(words, "clip-space=")[0] == 1;
      final int[] size = numbers(words, "texture=");
      texture = new int[size[1]][size[0]];
      for (int[] row : texture) {
        final String digits = in.readLine();
        Arrays.setAll(row,
            x -> Integer.rotateRight(Integer.parseUnsignedInt(digits, 8 * x, 8 * x + 8, 16), 8));
      }
      vertices = new Vertex[Integer.parseInt(words[5])];
      uvs = new float[vertices.length][];
      for (int i = 0; i < vertices.length; ++i) {
        final String[] line = in.readLine().split(" ");
        vertices[i] = new Vertex(line, 0);
        uvs[i] = new float[] {Float.parseFloat(line[5]), Float.parseFloat(line[6])};
      }
    }

    private static String value(String[] words, String key) {
      final String word = Arrays.stream(words).filter(w -> w.startsWith(key)).findFirst().get();
      return word.substring(key.length());
    }

    private static int[] numbers(String[] words, String key) {
      return Arrays.stream(value(words, key).split(",")).mapToInt(Integer::parseInt).toArray();
    }
  }

  public interface DrawCall {
    void draw(Canvas canvas, Call call);
  }

  public static void serve(Draw draw) { serve(draw, null, ""); }

  public static void serve(Draw draw, String contract) { serve(draw, null, contract); }

  public static void serve(Draw draw, DrawMesh drawMesh, String contract) {
    serve(draw, drawMesh, null, contract);
  }

  /**
   * Answers rastercheck's calls until there are no more. System.out goes to standard error.
   * Two of the functions may be null. What the contract, "key=value key=value", omits is probed.
   */
  public static void serve(Draw draw, DrawMesh drawMesh, DrawCall drawCall, String contract) {
    if (draw == null && drawMesh == null && drawCall == null) {
      throw new IllegalArgumentException("serve() needs draw, drawMesh or drawCall");
    }
    System.setOut(System.err);
    final var in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    try (OutputStream out = new FileOutputStream(FileDescriptor.out)) {
      final String end = draw == null ? " only\n" : "\n";
      final String calls =
          (drawMesh == null ? "" : "mesh" + end) + (drawCall == null ? "" : "call" + end);
      final String promises = contract.replaceAll("\\s+", " ");
      send(out,
          "rastercheck " + (drawCall == null ? 1 : 2) + "\ncontract " + promises + "\n" + calls
              + "ready\n");
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        final String[] call = line.split(" ");
        Consumer<Canvas> drawing = canvas
            -> draw.draw(canvas, new Vertex(call, 4), new Vertex(call, 9), new Vertex(call, 14));
        if (call[0].equals("mesh")) {
          drawing = readMesh(in, call, drawMesh);
        } else if (call[0].equals("call")) {
          final Call whole = new Call(in, call);
          drawing = canvas -> drawCall.draw(canvas, whole);
        }
        final StringBuilder text =
            answer(Integer.parseInt(call[2]), Integer.parseInt(call[3]), drawing);
        send(out, text.append("\ndone ").append(call[1]).append('\n').substring(1));
      }
    } catch (IOException error) {
      throw new UncheckedIOException(error);
    }
  }

  private static Consumer<Canvas> readMesh(BufferedReader in, String[] call, DrawMesh drawMesh)
      throws IOException {
    final Vertex[] vertices = new Vertex[Integer.parseInt(call[4])];
    for (int i = 0; i < vertices.length; ++i) {
      vertices[i] = new Vertex(in.readLine().split(" "), 0);
    }
    final int[] indices = new int[3 * Integer.parseInt(call[5])];
    for (int i = 0; i < indices.length;) {
      for (String word : in.readLine().split(" ")) {
        indices[i++] = Integer.parseInt(word);
      }
    }
    return canvas -> drawMesh.draw(canvas, vertices.clone(), indices.clone());
  }

  private static StringBuilder answer(int width, int height, Consumer<Canvas> drawing) {
    final Canvas canvas = new Canvas(width, height, 0x5A25D395);
    drawing.accept(canvas);
    if (canvas.pixels != null) {
      // A pixel that was drawn in the background's very colour shows only on another.
      final Canvas other = new Canvas(width, height, ~canvas.background);
      drawing.accept(other);
      final int[] second = other.pixels();
      for (int i = 0; i < second.length; ++i) {
        if (canvas.pixels[i] != canvas.background || second[i] != other.background) {
          canvas.put(i % width, i / width, canvas.pixels[i]);
        }
      }
    }
    if (canvas.outside > 0) {
      canvas.text.append(
          "\noutside " + canvas.outsideX + " " + canvas.outsideY + " " + canvas.outside);
    }
    return canvas.text;
  }

  private static void send(OutputStream out, String text) throws IOException {
    out.write(text.getBytes(StandardCharsets.UTF_8));
  }
}
