// Opens a finding, and joins its controls and its address to what is shown.
import { copyOnClick } from "./clipboard.js";
import { byId, fill, inputById, make, swatch } from "./dom.js";
import { showExplanation, showLegend, showOmissions, showSnippets } from "./finding_text.js";
import { showFrame } from "./frame.js";
import { channelsOf, cssColor } from "./pixels.js";
import { Stage } from "./stage.js";
import { readPalette } from "./theme.js";
import { Viewing, viewNames } from "./viewing.js";
/** @import { Failure, Picture, Point, Triangle } from "./report.js" */

/** @type {Stage | undefined} */
let stage;

/** @param {string} group */
const buttonsOf = (group) => [...byId(group).querySelectorAll("button")];

/** @param {string} word */
const capitalized = (word) => word[0].toUpperCase() + word.slice(1);

function recordAddress() {
  if (!stage) return;
  const { failure, view, original, pinned } = stage.viewing;
  history.replaceState(null, "", `${failure.address}/${original ? "original" : view}/${pinned}`);
}

/** @param {Triangle} triangle @param {Viewing} viewing */
function describeCorners({ corners, colors, attributes = ["", "", ""] }, { picture, scene }) {
  const isText = scene.inClipSpace || scene.hasShapes;
  return (isText ? attributes : corners).map((_, i) => {
    const place = `${isText ? "" : `(${corners[i].join(",\u00a0")})`}${attributes[i]} `;
    if (!picture.trueColors) return attributes[i] ? make("div", {}, place) : place;
    const color = colors[i];
    return make("div", {}, swatch(cssColor(color, picture)), place, channelsOf(color).join(" "));
  });
}

/** @param {Viewing} viewing */
function showTriangles(viewing) {
  const { tint } = readPalette();
  const rows = viewing.scene.triangles.map((triangle) => {
    const { index, kind = "triangle", corners, winding } = triangle;
    const name = `${capitalized(kind)} ${index}`;
    const box = make("input", { type: "checkbox", "aria-label": name });
    box.checked = !viewing.off.has(index);
    box.addEventListener("change", () => {
      viewing.switchTriangle(index, box.checked);
      stage?.moved();
      stage?.refresh();
    });
    const unseen = viewing.scene.inClipSpace ? "out of view" : "not finite";
    const shape =
      corners.length > 0 ? ["anticlockwise", "no area", "clockwise"][winding + 1] : unseen;
    return make(
      "label",
      {},
      box,
      " ",
      swatch(tint(index)),
      viewing.scene.hasShapes ? name : `${name}, ${shape}`,
      make("code", {}, ...describeCorners(triangle, viewing)),
    );
  });
  const { noun, hasShapes, inClipSpace } = viewing.scene;
  const state = hasShapes ? "as given" : inClipSpace ? "in clip space" : "after snapping";
  const title = `${capitalized(noun)}s, ${state}`;
  fill(byId("triangles"), make("h3", {}, title), ...rows);
}

export function refreshFinding() {
  if (!stage) return;
  const { viewing } = stage;
  for (const button of buttonsOf("views")) {
    button.disabled = !viewing.comparable;
    button.ariaPressed = `${viewing.comparable && button.value === viewing.view}`;
  }
  for (const button of buttonsOf("scenes")) {
    button.ariaPressed = `${(button.value === "original") === viewing.original}`;
  }
  showTriangles(viewing);
  showLegend(viewing);
  showOmissions(viewing);
  showSnippets(viewing);
  stage.layOut();
}

/** @param {Failure} failure @param {string[]} details The view and the pixel, from the address. */
export function openFinding(failure, [view = stage?.viewing.view ?? "", pixel = ""]) {
  const viewing = new Viewing(failure);
  if (viewNames.includes(view)) viewing.view = view;
  if (view === "original") viewing.chooseScene(true);
  const [, x, y] = /^(-?\d{1,9}),(-?\d{1,9})$/.exec(pixel) ?? [];
  if (x) viewing.pinned = [Number(x), Number(y)];
  stage = new Stage(viewing, recordAddress);
  inputById("split").valueAsNumber = 0.5;
  showExplanation(failure);
  showFrame(failure.finding);
  refreshFinding();
  scrollTo(0, 0);
  byId("stage").focus({ preventScroll: true });
}

/** @returns {Failure | undefined} The one that was open. */
export function closeFinding() {
  const failure = stage?.viewing.failure;
  stage = undefined;
  return failure;
}

/** @param {(viewing: Viewing) => void} change */
function choose(change) {
  if (!stage) return;
  change(stage.viewing);
  refreshFinding();
  recordAddress();
}

/** @param {string} id */
const clicker = (id) => () => byId(id).click();

/** @type {Record<string, (() => void) | undefined>} */
export const findingKeys = {
  ...Object.fromEntries(buttonsOf("views").map((button, i) => [i + 1, () => button.click()])),
  "+": clicker("zoom-in"),
  "=": clicker("zoom-in"),
  "-": clicker("zoom-out"),
  0: clicker("fit-pixels"),
  f: clicker("fit-all"),
  g: clicker("grid"),
  s: clicker("samples"),
  e: clicker("edges"),
  n: clicker("next"),
  p: clicker("previous"),
  b: () => stage?.nextBadPixel(),
  o: () => choose((viewing) => viewing.chooseScene(!viewing.original)),
  Escape: () => (location.hash = ""),
};

export function connectFindingControls() {
  for (const button of buttonsOf("views")) {
    button.onclick = () => choose((viewing) => (viewing.view = button.value));
  }
  for (const button of buttonsOf("scenes")) {
    button.onclick = () => choose((viewing) => viewing.chooseScene(button.value === "original"));
  }
  for (const id of ["grid", "samples", "edges", "split"])
    byId(id).oninput = () => stage?.drawSoon();
  byId("zoom-in").onclick = () => stage?.zoom(2);
  byId("zoom-out").onclick = () => stage?.zoom(0.5);
  byId("fit-pixels").onclick = () => stage?.fit(stage.viewing.pixelBounds);
  byId("fit-all").onclick = () => stage?.fit(stage.viewing.wholeBounds);
  byId("stage").onkeydown = (event) => stage?.press(event);
  new ResizeObserver(() => stage?.drawSoon()).observe(byId("stage"));
  copyOnClick(byId("copy-link"), () => location.href);
}
