// Drawing one pane: the canvas and its pixels, then the grid, edges, samples and rulers over them.
import { channelsOf, cssColor } from "./pixels.js";
import { readPalette } from "./theme.js";
/** @import { Box, Point } from "./report.js" */
/** @import { Cell } from "./pixels.js" */
/** @import { Viewing } from "./viewing.js" */

/** @typedef {{grid: boolean, samples: boolean, edges: boolean, split: number}} Overlays */

/** Each defect has a shape as well as a hue. Paths are in a unit square. @type {Record<string, Path2D>} */
const defectShapes = {
  missing: new Path2D("M.25 .5a.25 .25 0 1 0 .5 0a.25 .25 0 1 0 -.5 0"),
  extra: new Path2D("M.5 .2V.8M.2 .5H.8"),
  doubled: new Path2D("M.25 .25L.75 .75M.75 .25L.25 .75"),
  miscolored: new Path2D("M.2 .55Q.35 .25 .5 .5T.8 .45"),
};

export class Painter {
  palette = readPalette();

  /** @param {CanvasRenderingContext2D} pen @param {Viewing} viewing */
  constructor(pen, viewing) {
    this.pen = pen;
    this.viewing = viewing;
    this.camera = viewing.camera;
    /** @type {Box} */
    this.canvas = { x: 0, y: 0, width: viewing.scene.width, height: viewing.scene.height };
  }

  /** @param {string} pane @param {Overlays} overlays */
  paint(pane, overlays) {
    const { pen, camera, viewing } = this;
    const [width, height] = camera.size;
    const divide = Math.round(width * overlays.split);
    this.ground();
    if (pane === "geometry") this.within(this.place(this.canvas), () => this.silhouettes(0.8));
    else if (pane !== "slider") this.pixels(pane);
    else {
      this.within([0, 0, divide, height], () => this.pixels("expected"));
      this.within([divide, 0, width, height], () => this.pixels("actual"));
    }
    if (overlays.grid && camera.scale >= 5) this.grid();
    for (const box of [this.canvas, viewing.pixelBounds]) this.outline(box, "faint", 1);
    if (overlays.edges) this.edges();
    if (overlays.samples && camera.scale >= 10) this.samples(pane);
    if (pane !== "geometry" && camera.scale < 5) this.outline(viewing.picture.window, "bad", 1, 5);
    const [x, y] = viewing.pixel;
    this.outline({ x, y, width: 1, height: 1 }, "accent", 2, 3);
    this.rulers();
    pen.fillStyle = this.palette.color("accent");
    if (pane === "slider") pen.fillRect(divide - 1.5, 0, 3, height);
  }

  /** A box on the screen, in whole pixels. @param {Box} box @returns {[number, number, number, number]} */
  place({ x, y, width, height }, margin = 0) {
    const near = (/** @type {number} */ at) => Math.round(Math.min(Math.max(at, -1e5), 1e5));
    const [left, top] = this.camera.toScreen([x, y]).map((at) => near(at) - margin);
    const [right, bottom] = this.camera
      .toScreen([x + width, y + height])
      .map((at) => near(at) + margin);
    return [left, top, right - left, bottom - top];
  }

  /** @param {[number, number, number, number]} area @param {() => void} draw */
  within(area, draw) {
    this.pen.save();
    this.pen.beginPath();
    this.pen.rect(...area);
    this.pen.clip();
    draw();
    this.pen.restore();
  }

  /** @param {Box} box @param {string} color */
  flood(box, color) {
    this.pen.fillStyle = color;
    this.pen.fillRect(...this.place(box));
  }

  /** @param {Box} box @param {string} color @param {number} width */
  outline(box, color, width, margin = 0) {
    this.pen.strokeStyle = this.palette.color(color);
    this.pen.lineWidth = width;
    this.pen.strokeRect(...this.place(box, margin));
  }

  /** @param {string} text @param {Point} at */
  label(text, at, color = "ink") {
    const { pen, palette } = this;
    pen.font = `11px ${palette.color("mono")}`;
    pen.textAlign = "center";
    pen.textBaseline = "middle";
    pen.lineJoin = "round";
    pen.lineWidth = 4;
    pen.strokeStyle = palette.color("paper");
    pen.strokeText(text, ...at);
    pen.fillStyle = palette.color(color);
    pen.fillText(text, ...at);
  }

  /** The canvas is hatched where its pixels were not kept. */
  ground() {
    const { pen, palette, camera } = this;
    const [width, height] = camera.size;
    pen.fillStyle = palette.color("beyond");
    pen.fillRect(0, 0, width, height);
    this.silhouettes(0.3);
    this.flood(this.canvas, palette.color("paper"));
    this.within(this.place(this.canvas), () => {
      pen.beginPath();
      for (let x = 0; x < width + height; x += 9) {
        pen.moveTo(x, 0);
        pen.lineTo(x - height, height);
      }
      pen.strokeStyle = palette.color("checker");
      pen.lineWidth = 2.5;
      pen.stroke();
    });
    this.flood(this.viewing.pixelBounds, palette.color("paper"));
  }

  /** @param {string} pane */
  pixels(pane) {
    for (const cell of this.viewing.cells) {
      const box = { x: cell.at[0], y: cell.at[1], width: 1, height: 1 };
      if (pane === "difference") this.difference(cell, box);
      else this.ink(cell, box, pane === "actual" ? "actual" : "expected");
    }
  }

  /** @param {Cell} cell @param {Box} box */
  difference({ defect, actual }, box) {
    const { pen, palette } = this;
    if (defect || actual.length > 0) this.flood(box, palette.color(defect ?? "agreed"));
    if (!defect || this.camera.scale < 8) return;
    pen.save();
    pen.translate(...this.camera.toScreen([box.x, box.y]));
    pen.scale(this.camera.scale, this.camera.scale);
    pen.lineWidth = 0.09;
    pen.strokeStyle = palette.color("paper");
    pen.stroke(defectShapes[defect]);
    pen.restore();
  }

  /** @param {Cell} cell @param {Box} box @param {"expected" | "actual"} side */
  ink(cell, box, side) {
    const { palette, camera } = this;
    const { picture } = this.viewing;
    const writes = cell[side];
    if (picture.trueColors) {
      for (const shift of [0, 0.5]) {
        this.flood(
          { x: box.x + shift, y: box.y + shift, width: 0.5, height: 0.5 },
          palette.color("checker"),
        );
      }
      const color = writes.length > 0 ? (writes.at(-1)?.color ?? 0xffffffff) : undefined;
      if (color !== undefined) this.flood(box, cssColor(color, picture));
      if (color !== undefined && camera.scale >= 112) {
        this.label(channelsOf(color).join(" "), camera.toScreen([box.x + 0.5, box.y + 0.85]));
      }
    } else {
      // Triangles that share a pixel get a band of it each.
      writes.forEach(({ triangle }, i) => {
        const band = { ...box, y: box.y + i / writes.length, height: 1 / writes.length };
        this.flood(band, triangle === undefined ? palette.color("agreed") : palette.tint(triangle));
      });
    }
    if (side === "actual" && cell.defect) {
      const width = Math.min(Math.max(camera.scale / 10, 1), 5);
      this.outline(box, cell.defect, width, -width / 2);
    }
  }

  /** @param {Point[]} corners */
  trace(corners) {
    this.pen.beginPath();
    for (const point of this.camera.clip(corners)) this.pen.lineTo(...point);
    this.pen.closePath();
  }

  /** @param {number} opacity */
  silhouettes(opacity) {
    this.pen.globalAlpha = opacity;
    for (const { corners, index } of this.viewing.triangles) {
      this.trace(corners);
      this.pen.fillStyle = this.palette.tint(index);
      this.pen.fill();
    }
    this.pen.globalAlpha = 1;
  }

  edges() {
    const { pen, palette, camera } = this;
    const { triangles, picture } = this.viewing;
    const few = triangles.length <= 8;
    pen.lineJoin = "round";
    for (const color of picture.trueColors && few ? ["paper", "ink"] : ["ink"]) {
      pen.strokeStyle = palette.color(color);
      pen.lineWidth = (few ? 1.5 : 0.6) + (color === "paper" ? 1.5 : 0);
      for (const { corners } of triangles) {
        this.trace(corners);
        pen.stroke();
      }
    }
    const { scissor, inClipSpace, hasShapes } = this.viewing.scene;
    if (scissor) {
      pen.strokeStyle = palette.color("scissor");
      pen.lineWidth = 4;
      const { x, y, width, height } = scissor;
      this.trace([
        [x, y],
        [x + width, y],
        [x + width, y + height],
        [x, y + height],
      ]);
      pen.stroke();
    }
    for (const { kind, corners } of few ? triangles : []) {
      if (kind?.startsWith("line")) this.label("start", camera.toScreen(corners[0]));
    }
    if (triangles.length > 4 || inClipSpace || hasShapes) return;
    // A corner's name lies just inside its own triangle, apart from those of its neighbours.
    for (const { corners } of triangles) {
      const points = corners.map((corner) => camera.toScreen(corner));
      const [cx, cy] = [0, 1].map((axis) => points.reduce((sum, p) => sum + p[axis], 0) / 3);
      points.forEach(([x, y], i) => {
        const share = 28 / Math.hypot(cx - x, cy - y);
        if (share < 0.7) this.label(`v${i}`, [x + (cx - x) * share, y + (cy - y) * share]);
      });
    }
  }

  /** The multiples of `step` that the pane shows along an axis. @param {number} axis */
  ticks(axis, step = 1) {
    const first = Math.floor(this.camera.toCanvas([0, 0])[axis] / step);
    const last = Math.floor(this.camera.toCanvas(this.camera.size)[axis] / step);
    return Array.from({ length: last - first + 1 }, (_, i) => (first + i) * step);
  }

  grid() {
    const { pen, camera } = this;
    pen.fillStyle = this.palette.color("ink");
    pen.globalAlpha = 0.13;
    for (const x of this.ticks(0))
      pen.fillRect(Math.round(camera.toScreen([x, 0])[0]), 0, 1, camera.size[1]);
    for (const y of this.ticks(1))
      pen.fillRect(0, Math.round(camera.toScreen([0, y])[1]), camera.size[0], 1);
    pen.globalAlpha = 1;
  }

  /** Of several in a pixel, those that are not covered are hollow. @param {string} pane */
  samples(pane) {
    const { pen, camera, palette } = this;
    const { x: left, y: top, width, height } = this.viewing.pixelBounds;
    const radius = Math.min(Math.max(camera.scale / 16, 1), 3.5);
    const rows = this.ticks(1).filter((y) => y >= top && y < top + height);
    pen.lineWidth = radius / 2;
    for (const x of this.ticks(0).filter((column) => column >= left && column < left + width)) {
      for (const y of rows) {
        const samples = this.viewing.samplesOf([x, y]);
        const mask = samples.length > 1 ? this.viewing.maskAt([x, y], pane) : 1;
        samples.forEach((sample, i) => {
          const [inside, around] = (mask >> i) & 1 ? ["ink", "paper"] : ["paper", "faint"];
          pen.fillStyle = palette.color(inside);
          pen.strokeStyle = palette.color(around);
          pen.beginPath();
          pen.arc(...camera.toScreen(sample), radius, 0, 2 * Math.PI);
          pen.stroke();
          pen.fill();
        });
        if (this.viewing.picture.diamonds && camera.scale >= 24) this.diamond(samples[0]);
      }
    }
  }

  /** @param {Point} center */
  diamond([x, y]) {
    const { pen } = this;
    pen.save();
    pen.globalAlpha = 0.3;
    pen.lineWidth = 1;
    pen.strokeStyle = this.palette.color("ink");
    this.trace([
      [x - 0.5, y],
      [x, y - 0.5],
      [x + 0.5, y],
      [x, y + 0.5],
    ]);
    pen.stroke();
    pen.restore();
  }

  /** Numbers the columns and the rows, at their middles. */
  rulers() {
    const { camera } = this;
    const least = 46 / camera.scale;
    const power = 10 ** Math.max(Math.floor(Math.log10(least)), 0);
    const step = power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
    for (const x of this.ticks(0, step)) {
      const [at] = camera.toScreen([x + 0.5, 0]);
      if (at > 30) this.label(`${x}`, [at, 9], "faint");
    }
    for (const y of this.ticks(1, step)) {
      const [, at] = camera.toScreen([0, y + 0.5]);
      if (at > 22) this.label(`${y}`, [4 + 3.4 * `${y}`.length, at], "faint");
    }
  }
}
