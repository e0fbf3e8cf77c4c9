// Connects a JavaScript rasterizer to rastercheck, by its protocol.
//
// Write `draw(canvas, a, b, c)` and end the script with `serve(draw)`. Units are pixels, x runs
// right and y down, and vertices may lie off the canvas. This file may be copied into your project.
"use strict";

const { Console } = require("node:console");
const fs = require("node:fs");

/**
 * @typedef {ArrayLike<number>} Color Red, green, blue and perhaps alpha, each from 0 to 255.
 * @typedef {{x: number, y: number, z: number, w: number, color: number[]}} Vertex
 * @typedef {(canvas: Canvas, a: Vertex, b: Vertex, c: Vertex) => void} Draw
 * @typedef {(canvas: Canvas, vertices: Vertex[], triangles: number[][]) => void} DrawMesh
 * @typedef {(canvas: Canvas, call: Call) => void} DrawCall
 *
 * @typedef {object} Call It uses only what the contract's `features` lists.
 * @property {Vertex[]} vertices In order: three for each triangle, or two for each line.
 * @property {number[][]} uvs One for each vertex. 0..1 spans the texture.
 * @property {{width: number, height: number, data: Uint8Array} | null} texture RGBA bytes.
 * @property {boolean} depthTest
 * @property {{x: number, y: number, width: number, height: number}} scissor
 * @property {boolean} inClipSpace
 * @property {string} primitive "triangles", "polygon", "lines", "line-strip" or "points".
 * @property {number} pointSize
 * @property {number} samples If over 1, tell the canvas of them with cover().
 */

const backgrounds = [
  [37, 211, 149, 90],
  [218, 44, 106, 165],
];
const hexadecimal = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, "0"));

/** @param {number[]} color */
function asWord(color) {
  return new Uint32Array(Uint8Array.from(color).buffer)[0];
}

/** Starts blank for each call. */
class Canvas {
  /** @type {Uint32Array | undefined} */
  #words;
  /** @type {Uint8ClampedArray | undefined} */
  #bytes;
  #background;
  #text = "";
  #next = [-1, -1];
  #outside = [0, 0, 0];

  /** @param {number} width @param {number} height @param {number[]} background */
  constructor(width, height, background) {
    this.width = width;
    this.height = height;
    this.#background = asWord(background);
  }

  /** RGBA bytes as in an ImageData. They hold a background: change only what you cover. */
  get data() {
    return (this.#bytes ??= new Uint8ClampedArray(this.pixels.buffer));
  }

  /** The same memory, as one number for each pixel: 0xAABBGGRR on any usual processor. */
  get pixels() {
    return (this.#words ??= new Uint32Array(this.width * this.height).fill(this.#background));
  }

  /**
   * Draws one pixel, or nothing if it is off the canvas. Only these writes are counted.
   * @param {number} x @param {number} y @param {Color} color
   */
  put(x, y, color) {
    if (!Number.isInteger(x) || !Number.isInteger(y))
      throw new RangeError(`put() takes whole numbers, not (${x}, ${y})`);
    if (x < 0 || y < 0 || x >= this.width || y >= this.height) {
      this.#outside = [x | 0, y | 0, this.#outside[2] + 1];
      return;
    }
    if (x !== this.#next[0] || y !== this.#next[1]) this.#text += `\npixels ${x} ${y} `;
    this.#next = [x + 1, y];
    for (const channel of [color[0], color[1], color[2], color[3] ?? 255]) {
      if (hexadecimal[channel] === undefined)
        throw new RangeError(`a colour's channels are whole numbers from 0 to 255, not ${channel}`);
      this.#text += hexadecimal[channel];
    }
  }

  /**
   * In a multisampled call, adds to a pixel each sample i whose bit i is set.
   * @param {number} x @param {number} y @param {number} mask
   */
  cover(x, y, mask) {
    if (mask === 0 || x < 0 || y < 0 || x >= this.width || y >= this.height) return;
    this.#text += `\nsamples ${x} ${y} ${mask}`;
    this.#next = [-1, -1];
  }

  /**
   * The lines that tell what `draw` drew.
   * @param {number} width @param {number} height @param {(canvas: Canvas) => void} draw
   */
  static answer(width, height, draw) {
    const canvas = new Canvas(width, height, backgrounds[0]);
    draw(canvas);
    if (canvas.#words) {
      // A pixel that was drawn in the background's very colour shows only on another.
      const other = new Canvas(width, height, backgrounds[1]);
      draw(other);
      const [first, second] = [canvas.pixels, other.pixels];
      for (let i = 0; i < first.length; ++i) {
        if (first[i] !== canvas.#background || second[i] !== other.#background)
          canvas.put(i % width, Math.floor(i / width), canvas.data.subarray(4 * i, 4 * i + 4));
      }
    }
    const outside = canvas.#outside[2] > 0 ? `\noutside ${canvas.#outside.join(" ")}` : "";
    return canvas.#text + outside;
  }
}

/** @returns {Generator<string[], undefined>} The words of each line of standard input. */
function* inputLines() {
  const block = Buffer.alloc(1 << 16);
  let rest = "";
  for (let count; (count = fs.readSync(0, block)) > 0;) {
    const lines = (rest + block.toString("latin1", 0, count)).split("\n");
    rest = lines.pop() ?? "";
    for (const line of lines) yield line.split(" ");
  }
}

/** @param {string} text */
function send(text) {
  const bytes = Buffer.from(text);
  for (let sent = 0; sent < bytes.length;) sent += fs.writeSync(1, bytes, sent);
}

/** @param {string[]} words @returns {Vertex} */
function parseVertex(words) {
  const [x, y, z, w] = words.slice(0, 4).map((word) => Number(word.replace("inf", "Infinity")));
  return { x, y, z, w, color: [...Buffer.from(words[4], "hex")] };
}

/**
 * @param {string[]} words What follows the canvas's size.
 * @param {(count: string | number) => string[][]} take Reads so many more lines.
 * @returns {Call}
 */
function readCall([primitive, count, ...pairs], take) {
  const state = Object.fromEntries(
    pairs.map((pair) => [pair.split("=")[0], pair.split("=")[1].split(",").map(Number)]),
  );
  const [x, y, width, height] = state.scissor;
  const data = Buffer.from(take(state.texture[1]).join(""), "hex");
  const lines = take(count);
  return {
    vertices: lines.map(parseVertex),
    uvs: lines.map((words) => words.slice(5).map(Number)),
    texture: data.length > 0 ? { width: state.texture[0], height: state.texture[1], data } : null,
    depthTest: state["depth-test"][0] === 1,
    scissor: { x, y, width, height },
    inClipSpace: state["clip-space"][0] === 1,
    primitive,
    pointSize: state["point-size"][0],
    samples: state.samples[0],
  };
}

/**
 * Answers rastercheck's calls until there are no more. `console.log` goes to standard error.
 * Give any of `draw`, `drawMesh` and `drawCall`. What `contract`, "key=value key=value", leaves out
 * is probed.
 * @param {Draw | null} draw
 * @param {{drawMesh?: DrawMesh, drawCall?: DrawCall, contract?: string, description?: string}} options
 */
function serve(draw, { drawMesh, drawCall, contract = "", description = "" } = {}) {
  if (!draw && !drawMesh && !drawCall)
    throw new TypeError("serve() needs draw, drawMesh or drawCall");
  if (require("node:tty").isatty(0)) {
    console.error(`This is a rasterizer. Run: rastercheck check ${process.argv[1]}`);
    process.exit(2);
  }
  Object.assign(console, new Console(process.stderr));
  const oneLine = (/** @type {string} */ text) => text.replace(/\s+/g, " ");
  send(`rastercheck ${drawCall ? 2 : 1}\n`);
  send(`contract ${oneLine(contract)}\ndescribe ${oneLine(description)}\n`);
  if (drawMesh) send(draw ? "mesh\n" : "mesh only\n");
  if (drawCall) send(draw ? "call\n" : "call only\n");
  send("ready\n");

  const lines = inputLines();
  const take = (/** @type {string | number} */ count) =>
    Array.from({ length: Number(count) }, () => lines.next().value ?? []);
  for (const [kind, number, width, height, ...rest] of lines) {
    const call = kind === "call" ? readCall(rest, take) : undefined;
    const isMesh = kind === "mesh";
    const vertices = isMesh ? take(rest[0]) : [0, 5, 10].map((at) => rest.slice(at, at + 5));
    const triangles = isMesh ? take(rest[1]) : [];
    const text = Canvas.answer(Number(width), Number(height), (canvas) => {
      if (call) return drawCall?.(canvas, structuredClone(call));
      const own = vertices.map(parseVertex);
      const indices = triangles.map((words) => words.map(Number));
      if (isMesh) drawMesh?.(canvas, own, indices);
      else draw?.(canvas, own[0], own[1], own[2]);
    });
    send(`${text}\ndone ${number}\n`.slice(1));
  }
}

module.exports = { serve, Canvas };
