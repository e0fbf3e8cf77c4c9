// Runs the real command in a temporary folder, and opens its report from disk.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

export const flawed = fileURLToPath(new URL("../subjects/flawed.c", import.meta.url));
export const mutant = (name) => path.join(process.env.RASTERCHECK, "../../mutants", `${name}.so`);
export const workspace = fs.mkdtempSync(path.join(os.tmpdir(), "rastercheck-page-"));
const browser = await chromium.launch({ executablePath: process.env.CHROMIUM });

export async function cleanUp() {
  await browser.close();
  fs.rmSync(workspace, { recursive: true });
}

export function run(status, args, out = fs.mkdtempSync(path.join(workspace, "out-"))) {
  const ran = spawnSync(process.env.RASTERCHECK, [...args, "--out", out], {
    cwd: workspace,
    encoding: "utf8",
  });
  assert.equal(ran.status, status, ran.stdout + ran.stderr);
  const read = (file) => fs.readFileSync(path.resolve(workspace, out, file), "utf8");
  const url = pathToFileURL(path.resolve(workspace, out, "index.html")).href;
  return { url, read, results: JSON.parse(read("results.json")) };
}

/** Judges a scene, given without its first line, with the flawed rasterizer. */
export function replay(flaw, property, scene) {
  const file = path.join(workspace, "typed.scene");
  fs.writeFileSync(file, `rastercheck-scene 1\n${scene}\n`);
  const options = [`--cflags=-DFLAW=${flaw}`, "--profile", "d3d11", "--property", property];
  return run(1, ["replay", flawed, ...options, file]);
}

/** Calls use(page), and fails on any console error, exception, dialog or request for another file. */
export async function visit(url, use, options = {}) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 1000 }, ...options });
  const trouble = [];
  page.on("console", (message) => message.type() === "error" && trouble.push(message.text()));
  page.on("pageerror", (error) => trouble.push(error.stack));
  page.on("dialog", (dialog) => trouble.push(dialog.message()) && dialog.dismiss());
  page.on("request", (request) => {
    if (request.url().split("#")[0] !== url.split("#")[0]) trouble.push(request.url());
  });
  try {
    await page.goto(url);
    await use(page);
  } finally {
    await page.context().close();
    assert.deepEqual(trouble, []);
  }
}

const painted = (page) => page.evaluate(() => new Promise(requestAnimationFrame));

export async function zoomOf(page) {
  await painted(page);
  return parseFloat(await page.textContent("#zoom"));
}

/** The colour that a pane shows, some screen pixels from its middle. */
export async function colorAt(page, [dx, dy], pane = 0) {
  await painted(page);
  return page
    .locator("canvas")
    .nth(pane)
    .evaluate(
      (canvas, [x, y]) => {
        const { data } = canvas
          .getContext("2d")
          .getImageData(canvas.width / 2 + x, canvas.height / 2 + y, 1, 1);
        return `#${[...data.slice(0, 3)].map((byte) => byte.toString(16).padStart(2, "0")).join("")}`;
      },
      [dx, dy],
    );
}

/** What is on the clipboard, found as a person would: by pasting it. */
export async function pasted(page) {
  await page.evaluate(() => document.body.append(document.createElement("textarea")));
  const area = page.locator("textarea").last();
  await area.press("Control+V");
  return area.inputValue();
}
