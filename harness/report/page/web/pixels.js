// A finding's window pixel by pixel, as it looks with some triangles switched off.
/** @import { Picture, Point, Side } from "./report.js" */

/** @typedef {{triangle?: number, color?: number, repeated: boolean}} Write */
/** @typedef {{at: Point, expected: Write[], actual: Write[], defect?: string}} Cell */

/** @type {Record<string, string>} */
export const defectLabels = {
  missing: "missing",
  extra: "extra",
  doubled: "drawn twice",
  miscolored: "wrong colour",
};

/** @param {number} color 0xRRGGBBAA */
export const channelsOf = (color) => [24, 16, 8, 0].map((shift) => (color >>> shift) & 255);

/** The samples that any of the writes covers. @param {Write[]} writes */
export const maskOf = (writes) =>
  writes.reduce((mask, { color = 0 }) => mask | (color >>> 24) | ((color >>> 8) & 0xff00), 0);

/** @param {number} color @param {Picture} picture */
export const cssColor = (color, { opaque }) =>
  `#${color
    .toString(16)
    .padStart(8, "0")
    .slice(0, opaque ? 6 : 8)}`;

/** @param {Picture} picture @param {Cell[]} cells @param {Point} pixel */
export function cellAt({ window: { x, y, width, height } }, cells, [column, row]) {
  const inside = column >= x && row >= y && column < x + width && row < y + height;
  return inside ? cells[(row - y) * width + column - x] : undefined;
}

/** Whether the triangles that are left still show the cell's defect. @param {Cell} cell */
function stillWrong({ expected, actual, defect }) {
  if (defect === "doubled") return actual.length > 1 || actual.some((write) => write.repeated);
  if (expected.length !== actual.length) return true;
  return expected.some(
    ({ triangle, color }, i) =>
      triangle !== actual[i].triangle || (defect === "miscolored" && color !== actual[i].color),
  );
}

/** The window in reading order. @param {Picture} picture @param {Set<number>} off */
export function cellsOf(picture, off) {
  const { x, y, width, height } = picture.window;
  /** @type {Cell[]} */
  const cells = Array.from({ length: width * height }, (_, i) => ({
    at: [x + (i % width), y + Math.floor(i / width)],
    expected: [],
    actual: [],
  }));
  for (const { at, defect } of picture.marks) {
    const cell = cellAt(picture, cells, at);
    if (cell) cell.defect = defect;
  }
  const separable = picture.expected.byTriangle && picture.actual.byTriangle;
  /** @type {Set<Cell>} */
  const changed = new Set();
  for (const name of /** @type {const} */ (["expected", "actual"])) {
    const { layers, byTriangle } = picture[name];
    layers.forEach((layer, index) => {
      const triangle = byTriangle ? index : undefined;
      const repeated = new Set(layer.repeated);
      layer.pixels.forEach((pixel, i) => {
        if (byTriangle && off.has(index)) changed.add(cells[pixel]);
        else
          cells[pixel][name].push({
            triangle,
            color: layer.colors[i],
            repeated: repeated.has(pixel),
          });
      });
    });
  }
  for (const cell of changed) if (separable && !stillWrong(cell)) cell.defect = undefined;
  return cells;
}

/** @param {Side} side */
export const hasPicture = (side) => side.layers.length > 0;
