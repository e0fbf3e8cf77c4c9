// What the reader has chosen to see of one finding.
import { Camera, boundsOf, cornersOf } from "./camera.js";
import { cellAt, cellsOf, hasPicture, maskOf } from "./pixels.js";
/** @import { Box, Failure, Point } from "./report.js" */

export const viewNames = ["all", "expected", "actual", "difference", "slider"];

export class Viewing {
  camera = new Camera();
  /** Until the reader moves the camera, it follows the size of the panes. */
  moved = false;
  view = "all";
  original = false;
  /** Triangles that are switched off. @type {Set<number>} */
  off = new Set();
  /** @type {Point | undefined} */
  hovered;

  /** @param {Failure} failure */
  constructor(failure) {
    this.failure = failure;
    this.picture = failure.finding.picture;
    this.cells = cellsOf(this.picture, this.off);
    /** @type {Point} */
    this.pinned = this.firstPixel;
  }

  /** @returns {Point} */
  get firstPixel() {
    return (!this.original && this.picture.marks[0]?.at) || [0, 0];
  }

  get pixel() {
    return this.hovered ?? this.pinned;
  }

  get scene() {
    return this.failure.finding[this.original ? "original" : "shrunk"];
  }

  get triangles() {
    return this.scene.triangles.filter(({ index }) => !this.off.has(index));
  }

  get comparable() {
    return !this.original && hasPicture(this.picture.actual);
  }

  get panes() {
    if (!this.comparable) return [this.original ? "geometry" : "expected"];
    return this.view === "all" ? ["expected", "actual", "difference"] : [this.view];
  }

  /** @returns {Box} */
  get pixelBounds() {
    const { width, height } = this.scene;
    return this.original ? { x: 0, y: 0, width, height } : this.picture.window;
  }

  get wholeBounds() {
    const corners = this.triangles.flatMap((triangle) => triangle.corners);
    return boundsOf([...cornersOf(this.pixelBounds), ...corners]);
  }

  /** @param {Point} pixel @returns {Point[]} */
  samplesOf([x, y]) {
    return this.picture.sampleOffsets.map(([dx, dy]) => [x + dx, y + dy]);
  }

  /** That of the pixel's samples in which the pictures first differ. @param {Point} pixel */
  sampleOf(pixel) {
    const samples = this.samplesOf(pixel);
    const wrong = this.maskAt(pixel, "difference");
    return samples.find((_, i) => (wrong >> i) & 1) ?? samples[0];
  }

  /** The samples that a pane shows as covered. @param {Point} pixel @param {string} pane */
  maskAt(pixel, pane) {
    const cell = this.original ? undefined : cellAt(this.picture, this.cells, pixel);
    if (!cell) return 0;
    if (pane === "difference") return maskOf(cell.expected) ^ maskOf(cell.actual);
    return maskOf(pane === "expected" ? cell.expected : cell.actual);
  }

  /** Shows the triangles whole, unless that would make the pixels too small to read. */
  frame() {
    const { camera, wholeBounds, pixelBounds } = this;
    const readable = Math.min(24, camera.scaleToFit(pixelBounds) * 0.7);
    const whole = this.original || camera.scaleToFit(wholeBounds) >= readable;
    camera.fit(whole ? wholeBounds : pixelBounds);
    camera.scale = Math.min(camera.scale, whole ? 192 : 96);
  }

  /** @param {number} index @param {boolean} on */
  switchTriangle(index, on) {
    if (on) this.off.delete(index);
    else this.off.add(index);
    if (!this.original) this.cells = cellsOf(this.picture, this.off);
  }

  /** @param {boolean} original */
  chooseScene(original) {
    this.original = original;
    this.off.clear();
    this.cells = cellsOf(this.picture, this.off);
    this.pinned = this.firstPixel;
    this.hovered = undefined;
    this.moved = false;
  }
}
