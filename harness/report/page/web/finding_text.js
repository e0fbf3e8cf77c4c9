// The words around a finding's picture.
import { copyOnClick } from "./clipboard.js";
import { byId, counted, fill, make, swatch, withCommas } from "./dom.js";
import { defectLabels, hasPicture } from "./pixels.js";
import { addressOf, failures } from "./report.js";
/** @import { Failure, Scene } from "./report.js" */
/** @import { Viewing } from "./viewing.js" */

/** @param {{cause: string}} finding */
export const causeOf = ({ cause }) => (cause === "unknown" ? "cause unknown" : cause);

/** The explanation, and the edge values that may follow it. @param {{diagnosis: string}} finding */
export const partsOfDiagnosis = ({ diagnosis }) => diagnosis.split(/(?=Edge values at )/);

/** @param {Scene} scene */
export const sizeOf = ({ count, noun, width, height }) =>
  `${counted(count, noun)} on ${width}×${height}`;

/** @param {Failure} failure */
export function showExplanation(failure) {
  const { subject, result, finding } = failure;
  const position = failures.indexOf(failure);
  fill(byId("position"), `${position + 1} of ${counted(failures.length, "failure")}`);
  byId("previous").setAttribute("href", (failures.at(position - 1) ?? failure).address);
  byId("next").setAttribute("href", (failures[position + 1] ?? failures[0]).address);
  fill(
    byId("title"),
    `${subject.name}: ${result.name}`,
    make("span", { class: "chip bad" }, causeOf(finding)),
  );
  const [reason, ...values] = partsOfDiagnosis(finding);
  fill(byId("diagnosis"), reason);
  fill(byId("values"), ...values);
  fill(byId("message"), finding.message);
  fill(byId("details"), finding.details.join("\n"));
  const others = (subject.groups.find((group) => group.includes(result.name)) ?? [])
    .filter((name) => name !== result.name)
    .map((name) => make("a", { href: addressOf(subject, name) }, name));
  const link =
    finding.cause === "unknown" ? "The same facts hold for" : "The same cause also fails";
  const changed =
    finding.shrunk.text !== finding.original.text ||
    finding.shrunk.count !== finding.original.count;
  fill(
    byId("related"),
    finding.acceptance && `${finding.acceptance}\n`,
    result.baseline && `${result.baseline}\n`,
    `Case ${finding.caseIndex}${finding.family && ` (${finding.family})`}: ${sizeOf(finding.original)}`,
    changed ? `, shrunk to ${sizeOf(finding.shrunk)}.` : ".",
    ...(others.length > 0 ? [` ${link} `, ...withCommas(others), "."] : []),
    ...result.notes.map((note) => ` ${note}`),
  );
}

/** @param {Viewing} viewing */
export function showLegend({ picture, original, scene }) {
  const defects = new Set(original ? [] : picture.marks.map((mark) => mark.defect));
  fill(
    byId("legend"),
    ...[...defects].map((defect) =>
      make("span", {}, swatch(`var(--${defect})`), defectLabels[defect]),
    ),
    scene.scissor !== null && make("span", {}, swatch("var(--scissor)"), "scissor"),
    make("span", {}, swatch("var(--beyond)"), "off the canvas"),
    make("span", {}, "Point at a pixel, click to keep it, drag to pan, scroll to zoom."),
  );
}

/** Says what the picture does not show. @param {Viewing} viewing */
export function showOmissions({ picture, scene, original }) {
  const { window: kept, expected, actual } = picture;
  const sentences = [];
  if (scene.triangles.length < scene.count) {
    sentences.push(
      `Only ${scene.triangles.length} of ${counted(scene.count, scene.noun)} are shown; ${scene.file} has them all.`,
    );
  }
  if (!original) {
    if (!hasPicture(actual)) sentences.push("The rasterizer left no picture of this scene.");
    if (kept.width < scene.width || kept.height < scene.height) {
      sentences.push(
        `Only ${kept.width}×${kept.height} pixels from (${kept.x},${kept.y}) were kept; the rest of the ${scene.width}×${scene.height} canvas is hatched.`,
      );
    }
    for (const { title, byTriangle, merged } of [expected, actual].filter(hasPicture)) {
      const why = merged
        ? "was merged to keep this page small"
        : `is one picture of all the ${scene.noun}s`;
      if (!byTriangle)
        sentences.push(`“${title}” ${why}, so switching a ${scene.noun} off leaves its pixels.`);
    }
  }
  fill(byId("omissions"), sentences.join(" "));
  byId("omissions").hidden = sentences.length === 0;
}

/** @param {string} title @param {string} what @param {string} text @param {Node | string} otherwise */
function snippet(title, what, text, otherwise) {
  const button = make("button", { class: "push" }, `Copy ${what}`);
  copyOnClick(button, () => text);
  return make(
    "section",
    { class: "card" },
    make("div", { class: "row toolbar" }, make("h3", {}, title), text !== "" && button),
    text ? make("pre", { tabindex: "0" }, text) : make("p", { class: "faint" }, otherwise),
  );
}

/** @param {Viewing} viewing */
export function showSnippets({ failure: { finding }, scene, original }) {
  const file = make(
    "span",
    {},
    "It is too long for this page: see ",
    make("a", { href: scene.file }, scene.file),
    ".",
  );
  const noTest = finding.shrunk.text
    ? "There is none, since judging this scene takes a second rasterizer or your own image."
    : "The scene is too long to quote. Keep its file, and replay that.";
  fill(
    byId("snippets"),
    snippet("Replay", "command", finding.replay, "No command was recorded."),
    snippet(original ? "Scene before shrinking" : "Scene", "scene", scene.text, file),
    snippet("Regression test", "test", finding.test, noTest),
  );
}
