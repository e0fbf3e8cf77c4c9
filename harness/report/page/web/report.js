// The run's data, as html.cpp and html_picture.cpp write it. Positions are in pixels, y down.

/** @typedef {[number, number]} Point */
/** @typedef {{x: number, y: number, width: number, height: number}} Box */
/**
 * @typedef {object} Triangle
 * @property {number} index
 * @property {string} [kind] The name of a shape that is no triangle, whose corners are its outline.
 * @property {Point[]} corners Already snapped. Empty if one is not finite. In clip space, those of
 *   the part that is in view or near it.
 * @property {string[]} [attributes] Each vertex's z, w, u and v, and x and y if those are no corner.
 * @property {number[]} colors 0xRRGGBBAA for each corner.
 * @property {number} winding 1 is clockwise on the screen, and 0 has no area.
 * @property {boolean} visible It has area and is not culled.
 * @property {boolean[]} keeps Whether the edge opposite each corner owns its ties, if the rule says.
 *
 * @typedef {object} Scene
 * @property {number} width
 * @property {number} height
 * @property {number} count Of triangles, including those left out of the page.
 * @property {Triangle[]} triangles
 * @property {boolean} inClipSpace
 * @property {boolean} hasShapes
 * @property {string} noun What its triangles or shapes are called.
 * @property {Box | null} scissor
 * @property {string} text Empty if it is too long.
 * @property {string} file
 *
 * @typedef {object} Layer
 * @property {number[]} pixels Counted in reading order within the window.
 * @property {number[]} colors 0xRRGGBBAA for each pixel, if colours were kept.
 * @property {number[]} repeated
 *
 * @typedef {object} Side
 * @property {string} title
 * @property {Layer[]} layers None if the rasterizer left no picture.
 * @property {boolean} byTriangle There is a layer for each triangle.
 * @property {boolean} merged The layers were joined to keep the page small.
 *
 * @typedef {object} Picture
 * @property {Box} window The part of the canvas whose pixels were kept.
 * @property {Point[]} sampleOffsets With more than one, red and green of a colour are a mask.
 * @property {boolean} diamonds Its lines follow the diamond-exit rule.
 * @property {boolean} trueColors
 * @property {boolean} opaque The contract ignores alpha.
 * @property {{at: Point, defect: string}[]} marks
 * @property {string[][]} readings Depths and texels at each pixel of the window, if there are any.
 * @property {number[]} blamed The triangles that the message is about.
 * @property {Side} expected
 * @property {Side} actual
 *
 * @typedef {object} Finding
 * @property {string} message
 * @property {string} diagnosis
 * @property {string} cause
 * @property {string} acceptance The setting that would accept it, as a sentence, if there is one.
 * @property {string[]} details The facts, the line of source and the rate, as far as they are known.
 * @property {{number: string, marks: Record<string, number[]>} | null} frame Wrong pixels, by defect.
 * @property {string} defect
 * @property {number} caseIndex
 * @property {string} family
 * @property {string} replay
 * @property {string} test Empty if none can be made.
 * @property {Picture} picture
 * @property {Scene} shrunk
 * @property {Scene} original
 *
 * @typedef {object} Result
 * @property {string} name
 * @property {"pass" | "fail" | "skip"} status
 * @property {string} reason
 * @property {string} limits How far a pass was judged, if not in full.
 * @property {boolean} failsRun
 * @property {string} baseline What the baseline says of it, if anything.
 * @property {string[]} notes
 * @property {number} cases
 * @property {number} triangles
 * @property {Finding} [finding]
 *
 * @typedef {object} Subject
 * @property {string} name
 * @property {string} slug
 * @property {string} description
 * @property {string[]} notes
 * @property {{key: string, value: string, source: string}[]} contract
 * @property {Result[]} results
 * @property {string[][]} groups Properties that fail for one cause, the plainest first.
 *
 * @typedef {object} Report
 * @property {string} version
 * @property {string} seed
 * @property {boolean} complete
 * @property {[number, number]} shard
 * @property {Record<string, string>} summaries What makes each property hold.
 * @property {Record<string, string>} frames Pictures of ordinary frames by number, as data URLs.
 * @property {Subject[]} subjects
 */

/** @type {Report} */
export const report = JSON.parse(document.getElementById("report")?.textContent ?? "");

/** @param {Subject} subject @param {string} property */
export const addressOf = (subject, property) => `#${subject.slug}/${encodeURIComponent(property)}`;

/** Every failure, in the order of the matrix. */
export const failures = report.subjects.flatMap((subject) =>
  subject.results.flatMap((result) =>
    result.finding
      ? [{ subject, result, finding: result.finding, address: addressOf(subject, result.name) }]
      : [],
  ),
);

/** @typedef {(typeof failures)[number]} Failure */

/** A result's status once the baseline is taken into account. @param {Result} result */
export function outcomeOf({ status, failsRun }) {
  if (status === "fail") return failsRun ? "fail" : "known";
  return failsRun ? "unexpected" : status;
}
