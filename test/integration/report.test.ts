import { statSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, expect, it, onTestFinished } from "vitest";
import { launchBrowser } from "../../scripts/browser.js";
import { preload, startCli } from "../support/cli.js";
import { file, PAPER_TABLE, read, scratch, shipped } from "../support/files.js";

const browser = await launchBrowser();
afterAll(() => browser.close());

/** Runs a sweep and opens its report. The test fails on any console message, error or request. */
async function open(sweep, { width = 1200, env } = {}) {
  const out = scratch();
  await startCli(["run", sweep, "--out", out], { env }).done;
  const path = join(out, "report.html");
  const page = await browser.newPage({ viewport: { width, height: 900 } });
  const noise = [];
  page.on("console", (message) => noise.push(message.text()));
  page.on("pageerror", (error) => noise.push(error.message));
  page.on(
    "request",
    (request) => /^(data|blob):|report\.html$/.test(request.url()) || noise.push(request.url()),
  );
  onTestFinished(async () => {
    await page.close();
    expect(noise).toEqual([]);
  });
  await page.goto(pathToFileURL(path).href);
  const figures = async () => {
    await page.waitForFunction(
      () =>
        !document.querySelector("main").textContent.includes("Computing…") &&
        !document.querySelector("figure > div:empty"),
    );
    return (await page.locator("figcaption b").allTextContents()).map((title) => title.slice(0, -2));
  };
  return { page, path, figures };
}

const LAYER = ["Convergence", "Error along the real axis", "Error over the complex plane", "Grid points"];
const PULSE = ["Echo against time", "Profile of κ", "Profile of σ", "Profile of α"];
const FIELD = ["Amplitude of the field", "Phase of the field"];

it("gives the answer first, then the pictures of whichever row is picked", async () => {
  const { page, figures } = await open(shipped("waveguide.yaml"));
  expect(await figures()).toEqual(["All cases", ...LAYER, ...FIELD]);
  expect(await page.locator("#answer tbody tr").first().locator("td").allTextContents()).toEqual([
    "auto",
    "0.558",
    "0.558",
    "0.558",
    "6",
    "12",
    "18",
  ]);
  expect(await page.locator("tr.troubled").innerText()).toMatch(/too narrow\s+Spectrum not covered/);

  await page.getByRole("button", { name: "published" }).click();
  await page.selectOption("#m", "36 (18 points)");
  await figures();
  expect(await page.locator("#row").textContent()).toContain("largest error, 4.29e-09");
  expect(
    await page.locator('[aria-label="Error over the complex plane"] [aria-label="dot"] path').count(),
  ).toBe(18);
});

it("draws an exterior's exact and fitted impedance", async () => {
  const { page, figures } = await open(shipped("exterior.yaml"));
  const pictures = [
    "Convergence",
    "Impedance of the exterior",
    "Error of the fit",
    "Sizes of the steps",
    ...FIELD,
  ];
  expect((await figures()).slice(-6)).toEqual(pictures);
  await page.selectOption("#case", { index: 2 });
  expect((await figures()).slice(-7)).toEqual([...pictures, "The medium"]);
  expect(await page.locator("#row").textContent()).toContain(
    "Of 80 nodes of exterior and then epsilon = 12 for ever",
  );
});

it("saves a plot as an SVG that stands alone", async () => {
  const { page, figures } = await open(PAPER_TABLE);
  await figures();
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByText("Save SVG").nth(2).click(),
  ]);
  const svg = read(await download.path());
  const parsed = await page.evaluate(
    (text) => new DOMParser().parseFromString(text, "image/svg+xml").documentElement.namespaceURI,
    svg,
  );
  expect([download.suggestedFilename(), parsed]).toEqual([
    "error-over-the-complex-plane.svg",
    "http://www.w3.org/2000/svg",
  ]);
  expect(svg).toMatch(/Re z[\s\S]*data:image\/png/);
});

it("draws every case of the nightly sweep, and fits a phone", async () => {
  const { page, figures } = await open(shipped("nightly.yaml"), { width: 375 });
  const cases = await page.locator("#case option").count();
  expect(cases).toBeGreaterThan(15);
  for (let index = 0; index < cases; index++) {
    await page.selectOption("#case", { index });
    const [name, drawn] = [await page.inputValue("#case"), await figures()];
    const stack = /exterior/.test(name) && ["Impedance of the exterior", "Sizes of the steps"];
    expect(drawn, name).toEqual(expect.arrayContaining(/pulse/.test(name) ? PULSE : stack || LAYER));
    if (name.startsWith("open"))
      expect(drawn.slice(-4)).toEqual([...FIELD, "The medium", "Eigenvalues of the edge operator"]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
  }
});

it("keeps users' text as text, and shows failures", async () => {
  const name = "</script><b>=1+1<!--";
  const sweep = file({
    name,
    m: [12, 14, 16],
    step: [0, 0.1],
    intervals: [name, "b"].map((each) => ({ name: each, positive: [1, 100] })),
  });
  const env = preload(
    'const { tan } = Math; Math.tan = (x) => { if (Math.abs(x - Math.PI / 56) < 1e-12) throw new Error("<i>boom"); return tan(x); };',
  );
  const { page, figures } = await open(sweep, { env });
  expect(await figures()).toContain("All cases");
  expect(await page.locator("#explorer svg").first().textContent()).toContain(name);
  expect([await page.title(), await page.locator("h1").textContent()]).toEqual([
    `${name}: pmlsweep report`,
    name,
  ]);
  expect(await page.locator("#answer td").first().textContent()).toBe(
    `${name}, step=0Failed at m = 14: <i>boom`,
  );
  expect(await page.locator(".alert.failed").textContent()).toBe("4 jobs failed, in 4 cases.");
  expect(await page.locator("td b, td i, h1 b, script").count()).toBe(2);
});

it.each([
  ["many values of m", { from: 2, to: 50, step: 2 }, 40],
  ["one value of m", 8, 1000],
])("stays under 5 MB for 100,000 rows with %s, and says what it left out", async (_, m, count) => {
  const ends = (from, to, values) => ({ from, to, count: values, scale: "log" });
  const intervals = { negative: [-1e3, ends(-100, -1e-6, 100)], positive: [1, ends(10, 1e8, count)] };
  const { page, path, figures } = await open(file({ m, intervals, keepGrids: false }));
  expect(statSync(path).size).toBeLessThan(5e6);
  await figures();
  expect(await page.locator("#explorer figcaption").textContent()).toMatch(/against b\d and (b\d|m)/);
  expect(await page.locator("#answer").innerText()).toMatch(
    /Left out. The list of cases has [\d,]+ of the [\d,]+ cases/,
  );
});

it("opens on the axis that answers the sweep's question, and redraws as the reader chooses", async () => {
  const { page, figures } = await open(shipped("interval-ratio.yaml"));
  const shown = async () => {
    await figures();
    return page.locator("#explorer figure").textContent();
  };
  expect(await shown()).toMatch(/m = 10.*m = 30.*10¹².*The layer's error against b2\./s);
  expect(await page.locator("#explorer [aria-label=dot] circle").count()).toBe(69);
  await page.selectOption('#explorer [name="as"]', "heat map");
  expect(await shown()).toContain("against b2 and m");
  expect(await page.locator("#explorer [aria-label=rect] rect").count()).toBe(69);
  await page.selectOption('#explorer [name="by"]', "nothing");
  await page.selectOption('#explorer [name="at m"]', "30");
  expect(await shown()).toMatch(/b2 = 10: 2.3e-10.*against b2, at m = 30/s);
  await page.selectOption('#explorer [name="Show"]', "fitted rate");
  expect(await shown()).toMatch(/b2 = 10: 0.456.*The fitted rate against b2\./s);
});

it("draws explicit cases as one line, and marks a failed row", async () => {
  const cases = [10, 100, 1e3, 1e4].map((r) => ({
    negative: [-r, -1],
    positive: [1, r],
    tolerance: r === 100 ? 1e-30 : 1e-6,
  }));
  const { page, figures } = await open(file({ cases }));
  await figures();
  expect(await page.locator("#explorer figure").textContent()).toMatch(/^failed.*The points against a1\./s);
  expect(await page.locator("#explorer [aria-label=dot] circle").count()).toBe(3);
});
