import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { after, test } from "node:test";
import { cleanUp, colorAt, flawed, mutant, pasted, replay, run } from "./kit.js";
import { visit, workspace, zoomOf } from "./kit.js";

after(cleanUp);

const failureOf = ({ results }) =>
  results.subjects[0].properties.find((row) => row.failure).failure;
const edgeValues = (page) => page.locator(".edge-value").allTextContents();
const captions = (page) => page.locator("figcaption span").allTextContents();
const click = (page, name) => page.getByRole("button", { name, exact: true }).click();
const heading = (page, name) => page.getByRole("heading", { name }).waitFor();

async function openFirstFinding(page) {
  await page.locator("#matrix a").first().click();
  await page.locator("canvas").first().waitFor();
}

// The samples of (2,0), (1,1) and (0,2) lie on the diagonal, and neither half draws them.
const square = replay(
  "EXCLUSIVE",
  "coverage",
  "canvas 3 3\nvertex 0 0\nvertex 3 0\nvertex 0 3\nvertex 3 3\ntriangle 0 1 2\ntriangle 1 2 3",
);
const [white, missing, secondTint] = ["#ffffff", "#0072b2", "#fad696"];

test("goes from the matrix to a pixel's edge values, zooms and switches views", () =>
  visit(square.url, async (page) => {
    assert.match(await page.textContent("#contracts"), /fill-rule.*top-left profile/);
    await openFirstFinding(page);
    const explanation = await page.locator("#diagnosis, #values").allTextContents();
    assert.equal(explanation.join(""), failureOf(square).diagnosis);
    assert.deepEqual(await captions(page), ["expected", "actual", "difference"]);

    await page.locator("canvas").first().hover();
    await heading(page, "Pixel (1,1)");
    assert.deepEqual(await edgeValues(page), ["0", "9/2", "9/2", "9/2", "9/2", "0"]);
    assert.equal(await page.textContent("#expected-writes"), "triangle 1");
    assert.equal(await page.textContent("#actual-writes"), "not drawn");

    const before = await zoomOf(page);
    await page.mouse.wheel(0, -240);
    await page.waitForFunction(
      (old) => parseFloat(document.querySelector("#zoom").value) > old,
      before,
    );
    assert.ok(Math.abs((await zoomOf(page)) / before - 2) < 0.02);
    await click(page, "Fit pixels");

    const inCentralPixel = [25, 15];
    for (const [view, color] of [
      ["Expected", secondTint],
      ["Actual", white],
      ["Difference", missing],
    ]) {
      await click(page, view);
      assert.equal(await colorAt(page, inCentralPixel), color, view);
    }
    await click(page, "Slider");
    assert.equal(await colorAt(page, inCentralPixel), white);
    await page.locator("#split").fill("0.9");
    assert.equal(await colorAt(page, inCentralPixel), secondTint);
  }));

test("a triangle that is switched off takes its pixels and its defects with it", () =>
  visit(square.url, async (page) => {
    await openFirstFinding(page);
    await page.getByLabel("Triangle 1").uncheck();
    for (const pane of [0, 2]) assert.equal(await colorAt(page, [30, 20], pane), white);
    assert.equal((await edgeValues(page)).length, 3);
  }));

test("works by keyboard alone, and its address brings back the view and the pixel", () =>
  visit(square.url, async (page) => {
    await page.keyboard.press("Enter");
    await heading(page, "Pixel (2,0)");
    for (const key of ["b", "ArrowDown", "4"]) await page.keyboard.press(key);
    await page.reload();
    await heading(page, "Pixel (1,2)");
    assert.deepEqual(await captions(page), ["difference"]);
    await page.keyboard.press("o");
    assert.deepEqual(await captions(page), ["the triangles before shrinking"]);
    await page.keyboard.press("Escape");
    await page.locator("#matrix a:focus").waitFor();
  }));

test("follows the system's theme until told otherwise, and fits a telephone", () =>
  visit(
    square.url,
    async (page) => {
      await openFirstFinding(page);
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 380);
      assert.equal(await colorAt(page, [12, 8], 1), "#222933");
      await click(page, "Light");
      assert.equal(await colorAt(page, [12, 8], 1), white);
    },
    { colorScheme: "dark", viewport: { width: 380, height: 800 } },
  ));

test("edge values have every digit, and are those of the diagnosis", () => {
  const ran = replay(
    "BLANK",
    "coverage",
    "canvas 2 2\nvertex -30000.3 -20000.7\nvertex 0.123 31000.9\nvertex 29000.1 -17.77\ntriangle 0 1 2",
  );
  return visit(ran.url, async (page) => {
    await openFirstFinding(page);
    const values = (await edgeValues(page)).join(", ");
    assert.match(values, /\d{12}\/\d+/);
    assert.ok(failureOf(ran).diagnosis.endsWith(`triangle 0: ${values}.`), values);
  });
});

test("a crash shows its geometry, and says that there is no picture", () => {
  const ran = run(1, ["check", flawed, "--cflags=-DFLAW=CRASH", "--cases", "200", "--jobs", "1"]);
  return visit(ran.url, async (page) => {
    await page.locator(".cell.fail").last().click();
    await page.getByText("The rasterizer left no picture").waitFor();
    assert.deepEqual(await captions(page), ["expected"]);
  });
});

test("a finding gives its rate, and marks its pixels on a model", () => {
  const ran = run(1, ["check", flawed, "--cflags=-DFLAW=TILE_SEAM", "-p", "coverage"]);
  const { frames } = failureOf(ran);
  const marks = frames.marks.missing.trim().split(" ").map(Number);
  return visit(ran.url, async (page) => {
    await openFirstFinding(page);
    assert.match(await page.textContent("#details"), /Measured: .*[^]*ordinary frame/);
    assert.match(
      await page.textContent("#frame-caption"),
      new RegExp(` ${(marks.length / 2).toLocaleString("en")} wrong pixels`),
    );
    await page.waitForFunction(() => document.querySelector("#frame").width === 640);
    const marked = await page.evaluate(([x, y]) => {
      const context = document.querySelector("#frame").getContext("2d");
      return [...context.getImageData(2 * x, 2 * y, 1, 1).data];
    }, marks);
    assert.deepEqual(marked, [0x00, 0x72, 0xb2, 0xff]);
  });
});

test("a huge scene makes a small page, which says what it left out", () => {
  const corners = "canvas 90 90\nvertex 0 0\nvertex 90 0\nvertex 0 90\n";
  const ran = replay("BLANK", "coverage", corners + "triangle 0 1 2\n".repeat(5000));
  assert.ok(ran.read("index.html").length < 300_000);
  return visit(ran.url, async (page) => {
    await openFirstFinding(page);
    assert.match(
      await page.textContent("#omissions"),
      /400 of 5,000 triangles.*24×24 pixels.*merged/,
    );
    assert.match(await page.textContent("#snippets"), /too long for this page/);
  });
});

test("hostile names and paths stay text, and are copied as they are", async () => {
  const name = `<img src=x onerror=alert(1)>&"' <!--<script></script>\u2028.c`;
  fs.mkdirSync(path.dirname(path.join(workspace, name)));
  fs.copyFileSync(flawed, path.join(workspace, name));
  const ran = run(
    1,
    ["check", name, "--cflags=-DFLAW=INCLUSIVE", "--property", "no-double-draw", "--jobs", "1"],
    "$(x); y",
  );
  const failure = failureOf(ran);
  assert.ok(failure.replay.includes("$(x); y"));
  await visit(ran.url, async (page) => {
    assert.equal(await page.textContent("#matrix tbody th"), name);
    await openFirstFinding(page);
    assert.ok((await page.textContent("#title")).startsWith(name));
    assert.equal(await page.locator("img").count(), 0);

    const copy = async (what) => {
      const button = await page.getByRole("button", { name: `Copy ${what}` }).elementHandle();
      await button.click();
      await page.waitForFunction((element) => element.textContent === "Copied", button);
      return pasted(page);
    };
    assert.equal(await copy("command"), failure.replay);
    await page.evaluate(() => delete Navigator.prototype.clipboard);
    assert.equal(await copy("scene"), ran.read(failure.scene));
    const source = await copy("test");
    assert.ok(source.includes(`R"(${ran.read(failure.scene)})"`));
    assert.doesNotMatch(source, /inclusive/, "declaring the probed rule would excuse the defect");
  });
});

test("a run that passes has no finding to open", () => {
  const ran = run(0, ["check", flawed, "--cases", "20", "--jobs", "1"]);
  return visit(`${ran.url}#no/such/finding`, async (page) => {
    await heading(page, /^\d+ passed/);
    assert.equal(await page.locator("#matrix a").count(), 0);
    await page.keyboard.press("ArrowRight");
    assert.match(await page.textContent("#cell-detail"), /no-double-draw: .* triangles judged/);
  });
});

test("the matrix tells known failures and unexpected passes from the rest", () => {
  const entries = "property no-double-draw\nreason Overdraw is harmless.\nproperty watertight";
  const baseline = path.join(workspace, "known.txt");
  fs.writeFileSync(baseline, `rastercheck-baseline 1\nsubject mine.c\n${entries}\n`);
  fs.copyFileSync(flawed, path.join(workspace, "mine.c"));
  const options = [
    "--cflags=-DFLAW=INCLUSIVE",
    "--cases",
    "20",
    "--jobs",
    "1",
    "--baseline",
    baseline,
  ];
  const properties = ["--property", "watertight", "--property", "no-double-draw"];
  return visit(run(1, ["check", "mine.c", ...options, ...properties]).url, async (page) => {
    assert.deepEqual(await page.locator(".cell").allTextContents(), ["unexpected pass", "known"]);
    await openFirstFinding(page);
    assert.match(await page.textContent("#related"), /Overdraw is harmless/);
  });
});

test("shows the depths and the texels at a pixel of a draw call", () => {
  const file = path.join(workspace, "call.scene");
  fs.writeFileSync(
    file,
    "canvas 1 1\ndepth-test\nscissor 0 0 1 1\ntexture 4 1\n" +
      "(0, 0) z=0.25 uv=(0.4375, 0) (2, 0) z=0.25 uv=(0.4375, 0) (0, 2) z=0.25 uv=(0.4375, 0)\n",
  );
  const { url } = run(1, ["replay", mutant("texel-rounded"), "--property", "texture", file]);
  return visit(url, async (page) => {
    await openFirstFinding(page);
    assert.deepEqual(await page.locator("#readings div").allTextContents(), [
      "triangle 0: depth 0.25 and u, v = 1.75, 0 in texels, so texel (1,0)",
      "drawn: texel (2,0)",
    ]);
    assert.match(await page.textContent("#legend"), /scissor/);
  });
});
