// Everything that is known of one pixel: who drew it, who should have, and why.
import { byId, counted, fill, make, swatch, withCommas } from "./dom.js";
import { edgeValues } from "./exact.js";
import { cellAt, channelsOf, cssColor, defectLabels, hasPicture } from "./pixels.js";
import { readPalette } from "./theme.js";
/** @import { Picture, Triangle } from "./report.js" */
/** @import { Write } from "./pixels.js" */
/** @import { Viewing } from "./viewing.js" */

/** @typedef {ReturnType<typeof edgeValues>} EdgeValues */

const mostListed = 12;

/** @param {Write[]} writes @param {Viewing} viewing */
function describeWrites(writes, { picture, scene }) {
  if (writes.length === 0) return ["not drawn"];
  const items = writes.slice(-mostListed).map(({ triangle, color, repeated }) => {
    const shown = picture.trueColors && color !== undefined;
    return make(
      "span",
      {},
      triangle === undefined ? "drawn" : `${scene.noun} ${triangle}`,
      repeated && " (more than once)",
      shown &&
        make(
          "div",
          {},
          swatch(cssColor(color, picture)),
          make("code", {}, channelsOf(color).join(" ")),
        ),
    );
  });
  if (writes.length > mostListed)
    items.unshift(make("span", {}, `${writes.length - mostListed} others `));
  return picture.trueColors ? items : withCommas(items);
}

/** @param {Triangle} triangle @param {EdgeValues} values @param {string} rule */
function whereabouts({ corners, winding, visible, keeps }, values, rule) {
  if (corners.length === 0) return "a vertex is not finite";
  if (winding === 0) return "it has no area";
  if (!visible) return "it is culled";
  if (values.some(({ sign }) => sign < 0)) return "outside";
  if (values.every(({ sign }) => sign > 0)) return "inside";
  if (keeps.length === 0) return "a tie, for exactly one neighbour";
  const kept = values.every(({ sign }, i) => sign > 0 || keeps[i]);
  return `a tie, which ${rule} ${kept ? "keeps" : "drops"}`;
}

/** @param {number} value */
function asDecimal(value) {
  const short = Number(value.toPrecision(5));
  return ` ${short === value ? "=" : "≈"} ${short}`;
}

/** @param {Triangle} triangle @param {EdgeValues} values @param {string} rule */
function describeEdges(triangle, values, rule) {
  const rows = values.flatMap(({ text, rounded, sign }, i) => [
    make("dt", {}, `edge v${(i + 1) % 3} v${(i + 2) % 3}`),
    make(
      "dd",
      {},
      make("code", { class: "edge-value" }, text),
      text.includes("/") && make("span", { class: "faint" }, asDecimal(rounded)),
      sign === 0 && make("span", { class: "faint" }, " on its line"),
    ),
  ]);
  return make(
    "article",
    {},
    swatch(readPalette().tint(triangle.index)),
    make("b", {}, `Triangle ${triangle.index}`),
    `: ${whereabouts(triangle, values, rule)}`,
    make("dl", {}, ...rows),
  );
}

/** @param {Viewing} viewing */
export function showPixel(viewing) {
  const { picture, scene, pixel, original, triangles } = viewing;
  const [x, y] = pixel;
  const sample = viewing.sampleOf(pixel);
  const cell = original ? undefined : cellAt(picture, viewing.cells, pixel);
  const onCanvas = x >= 0 && y >= 0 && x < scene.width && y < scene.height;
  const sides = /** @type {const} */ (["expected", "actual"]).flatMap((side) =>
    cell && hasPicture(picture[side])
      ? [
          make("dt", {}, picture[side].title),
          make("dd", { id: `${side}-writes` }, ...describeWrites(cell[side], viewing)),
        ]
      : [],
  );
  const writers = new Set(
    cell && [...cell.expected, ...cell.actual].map((write) => write.triangle),
  );
  const { window: kept } = picture;
  const readings = (cell && picture.readings[(y - kept.y) * kept.width + x - kept.x]) ?? [];
  const hasEdgeValues = !scene.inClipSpace && !scene.hasShapes;
  const concerned = (hasEdgeValues ? triangles : [])
    .map((triangle) => ({ triangle, values: edgeValues(triangle, sample) }))
    .filter(
      ({ triangle: { index, winding }, values }) =>
        triangles.length <= 3 ||
        writers.has(index) ||
        (cell?.defect && picture.blamed.includes(index)) ||
        (winding !== 0 && values.every(({ sign }) => sign >= 0)),
    );
  const rule = viewing.failure.subject.contract.find(({ key }) => key === "fill-rule");
  const unlisted = concerned.length - mostListed;
  fill(
    byId("inspector"),
    make(
      "div",
      { class: "row" },
      make("h3", {}, `Pixel (${x},${y})`),
      cell?.defect &&
        make(
          "span",
          { class: "chip push", style: `color:var(--${cell.defect})` },
          defectLabels[cell.defect],
        ),
    ),
    make("dl", {}, make("dt", {}, "sample"), make("dd", {}, `(${sample.join(", ")})`), ...sides),
    !cell &&
      make(
        "p",
        { class: "faint" },
        onCanvas ? "What was drawn here was not kept." : "It is off the canvas.",
      ),
    readings.length > 0 &&
      make("article", { id: "readings" }, ...readings.map((line) => make("div", {}, line))),
    ...concerned
      .slice(0, mostListed)
      .map(({ triangle, values }) => describeEdges(triangle, values, `“${rule?.value}”`)),
    concerned.length + readings.length === 0 &&
      !(scene.inClipSpace && !cell) &&
      !scene.hasShapes &&
      make("article", { class: "faint" }, "No triangle shown touches this sample."),
    unlisted > 0 &&
      make("article", { class: "faint" }, `And ${counted(unlisted, "more triangle")}.`),
  );
}
