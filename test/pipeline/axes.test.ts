/** Any key as an axis, explicit cases, and tolerances. */
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { designLayer } from "../../core/index.js";
import { batches } from "../../pipeline/jobs/cases.js";
import { computeJob } from "../../pipeline/jobs/compute.js";
import { caseId, parametersAt } from "../../pipeline/jobs/identity.js";
import { caseNames } from "../../pipeline/jobs/names.js";
import { loadSweep } from "../../pipeline/sweep/load.js";
import { file, scratch, shipped } from "../support/files.js";
import { faultsAt, faultsOf, sweepOf } from "../support/sweeps.js";

const problem = { kind: "waveguide", k: 5, height: 1, cells: 16, source: { x: 0.5, y: 0.25 } };
const CUT_OFF = "32*sin(3*pi/32)";

const casesIn = (sweep) =>
  [...batches(sweep)].map(({ family, index, spec, m }) => ({
    name: caseNames(family)(index),
    parameters: parametersAt(family, index, spec),
    spec,
    m,
  }));
const casesOf = (content) => casesIn(sweepOf(content));
const rowsOf = (content) =>
  casesOf(content).flatMap(({ spec, m }) => m.map((each) => computeJob(spec, each)));

/** The path of a sweep file with cases.csv beside it. */
function withCsv(csv, sweep = {}) {
  const dir = scratch();
  file(csv, "cases.csv", dir);
  return file({ cases: "cases.csv", ...sweep }, "sweep.yaml", dir);
}

describe("any number or keyword", () => {
  it.each([
    ["problem.source.x", (x) => ({ problem: { ...problem, source: { x, y: 0.25 } } }), [0.2, 0.4]],
    ["problem.height", (height) => ({ problem: { ...problem, height } }), [1, 1.5]],
    ["problem.length", (length) => ({ problem: { ...problem, length } }), [1, 2]],
    ["problem.walls", (walls) => ({ problem: { ...problem, walls } }), ["dirichlet", "neumann"]],
    ["problem.speed", (speed) => ({ problem: { ...problem, speed } }), [1, 0.9]],
    [
      "problem.speed.regions[0].value",
      (value) => ({ problem: { ...problem, speed: { regions: [{ y: [0, 0.5], value }] } } }),
      [2, 0.9],
    ],
    ["problem.inset", (inset) => ({ problem: { ...problem, kind: "open", inset } }), [0.1, 0.2]],
    ["method.order", (order) => ({ problem, method: { kind: "graded", order } }), [2, 3]],
    ["digits", (digits) => ({ problem, digits }), [10, 20]],
    ["convention", (convention) => ({ problem, convention }), ["plus", "exp(-iwt)"]],
    ["tolerance", (tolerance) => ({ problem, tolerance, m: undefined }), [1e-2, 1e-4]],
  ])("%s is an axis, whose rows are those of each job alone", (path, sweep, values) => {
    const swept = { m: 6, ...sweep(values) };
    expect(casesOf(swept).map(({ parameters }) => parameters)).toEqual(
      values.map((value) => ({ [path]: value })),
    );
    expect(casesOf(swept).map(({ spec }) => caseId(spec))).toEqual(
      values.map((value) => caseId(casesOf({ m: 6, ...sweep(value) })[0].spec)),
    );
    const rows = rowsOf(swept);
    expect(rows).toEqual(values.flatMap((value) => rowsOf({ m: 6, ...sweep(value) })));
    for (const [i, value] of values.entries()) {
      const { layer, validation } = designLayer({ m: 6, ...sweep(value), validate: true });
      expect(rows[i]).toMatchObject({ status: "ok", ...layer, validation });
    }
    expect(rows[0]).not.toEqual(rows[1]);
  });

  it("names cases by what varies, and gives lists of methods and intervals as parameters", () => {
    const method = ["zolotarev", { kind: "graded", stretch: 2, order: [2, 3] }];
    const cases = casesOf({
      m: 4,
      problem: { ...problem, walls: ["dirichlet", "Neumann"] },
      method,
      intervals: ["auto", { positive: [1, 9] }],
    });
    expect(cases.map(({ name }) => name).slice(2, 4)).toEqual([
      "auto, walls=dirichlet, graded stretch=2 order=3",
      "auto, walls=neumann, zolotarev",
    ]);
    expect(cases.at(-1).parameters).toEqual({
      "problem.walls": "neumann",
      method: "graded stretch=2",
      "method.order": 3,
      intervals: "[1, 9]",
    });
  });

  it("rounds a logarithmic range of m to even values, each once", () => {
    const m = (range) => casesOf({ m: { ...range, scale: "log" }, problem })[0].m;
    expect([m({ from: 4, to: 60, count: 6 }), m({ from: 2, to: 8, count: 9 })]).toEqual([
      [4, 6, 12, 20, 34, 60],
      [2, 4, 6, 8],
    ]);
  });

  it("lets a part change one key of the problem, and places its faults", () => {
    const parts = [{ name: "a" }, { name: "b", tolerance: 0.1, problem: { source: { x: 0.1 } } }];
    expect(
      casesOf({ m: 4, problem, parts }).map(({ spec }) => [
        spec.problem.source,
        spec.problem.k,
        spec.tolerance,
      ]),
    ).toEqual([
      [problem.source, 5, undefined],
      [{ x: 0.1, y: 0.25 }, 5, 0.1],
    ]);
    expect(
      faultsOf({ m: 4, problem, parts: [{ name: "b", problem: { k: 500, source: { x: 7 } } }] }),
    ).toEqual([
      expect.stringMatching(/ problem.cells: .*Nyquist/),
      expect.stringMatching(/ parts\[0\].problem.source.x: 7 is outside/),
    ]);
  });

  it("fails the one row at cut-off, with a warning, and refuses a lone one", () => {
    const swept = { m: 4, problem: { ...problem, k: [9, CUT_OFF, 10] } };
    expect(loadSweep(file(swept)).warnings).toEqual([
      expect.stringMatching(/problem.k: warning: .*at cut-off.*That case will fail/),
    ]);
    expect(rowsOf(swept).map(({ status, message }) => message ?? status)).toEqual([
      "ok",
      expect.stringContaining("at cut-off"),
      "ok",
    ]);
    expect(faultsOf({ m: 4, problem: { ...problem, k: CUT_OFF, length: [1, 2] } })).toEqual([
      expect.stringContaining("at cut-off"),
    ]);
  });

  it("takes a spectrum from a file", () => {
    const dir = scratch();
    file("-100\n-3\n7\n55\n900", "z.txt", dir);
    const { sweep } = loadSweep(file({ m: 4, spectrum: "z.txt", step: [0, 0.01] }, "sweep.yaml", dir));
    const [, { name, spec }] = casesIn(sweep);
    expect(name).toBe("spectrum, step=0.01");
    expect(computeJob(spec, 4)).toMatchObject(
      designLayer({ spectrum: [-100, -3, 7, 55, 900], step: 0.01, m: 4 }).layer,
    );
  });
});

it.each([
  ["interior", ["fd", "fem"], { step: 0.01, intervals: { negative: [-100, -1], positive: [1, 1000] } }],
  ["clearance", [0.1, 0.4], { method: "weighted", problem }],
])("%s is an axis, and gives the library's layers", (key, values, rest) => {
  const steps = values.map((value) => designLayer({ ...rest, m: 8, [key]: value }).layer.dualSteps);
  expect(steps[0]).not.toEqual(steps[1]);
  expect(rowsOf({ ...rest, m: 8, [key]: values }).map((row) => row.dualSteps)).toEqual(steps);
});

it("a problem that is solved refuses finite elements", () => {
  expect(faultsOf({ m: 8, interior: "fem", problem })).toEqual([
    expect.stringMatching(/finite differences only/),
  ]);
});

it("a tolerance that no layer meets is a failed row with the best that can be had", () => {
  const [row] = rowsOf({ tolerance: 1e-12, problem, method: "graded" });
  expect(row).toMatchObject({
    status: "failed",
    m: null,
    tolerance: 1e-12,
    message: expect.stringContaining("no layer meets"),
  });
  expect(row.best.error).toBe(designLayer({ problem, method: "graded", m: row.best.m }).layer.error);
});

it("a case's id ignores the order and the spelling of its keys, tells values apart, and is fixed for good", () => {
  const idOf = (content) => caseId(casesOf({ m: 4, ...content })[0].spec);
  const spelt = {
    source: { y: 0.25, x: "1/2" },
    walls: "dirichlet",
    speed: 1,
    length: 1,
    cells: 16,
    height: 1,
    k: 5,
    kind: "waveguide",
  };
  expect(idOf({ problem: spelt, keepGrids: false, method: "zolotarev" })).toBe(idOf({ problem }));
  expect(idOf({ problem })).toBe("fdd705011bd09dc0");
  const { spec } = casesOf({ m: 4, problem })[0];
  const at = ([x, y]) => caseId({ ...spec, problem: { ...spec.problem, source: { x, y } } });
  const point = fc.tuple(fc.integer({ min: 0, max: 6 }), fc.integer({ min: 0, max: 6 }));
  fc.assert(
    fc.property(point, point, (a, b) => (at(a) === at(b)) === (a.join() === b.join())),
    { numRuns: 1000 },
  );
});

describe("explicit cases", () => {
  const PAIRS = [
    { m: 8, negative: [-10.5, -1], positive: [1, 10.5] },
    { m: 12, intervals: { negative: [-100, -1], positive: [1, 100] } },
    { m: 10, a1: -10.5, b1: -1, a2: 1, b2: 10.5 },
    { m: 12, positive: [1, 1000] },
  ];
  const CSV = "m,a1,b1,a2,b2\n8,-10.5,-1,1,10.5\n12,-100,-1,1,100\n10,-10.5,-1,1,10.5\n12,,,1,1000\n";

  it("are not multiplied, and rows that differ only in m are one case", () => {
    expect(
      casesOf({ cases: PAIRS }).map(({ name, m, parameters }) => [
        name,
        m,
        parameters["intervals.positive[1]"],
      ]),
    ).toEqual([
      ["[-10.5, -1] [1, 10.5]", [8, 10], 10.5],
      ["[-100, -1] [1, 100]", [12], 100],
      ["[1, 1000]", [12], 1000],
    ]);
  });

  it("multiply with the axes, and may have names, methods and tolerances", () => {
    const cases = [
      { name: "near", source: { x: 0.1 }, method: "graded", order: 2 },
      { name: "far", "source.x": 0.5, K: 6, tolerance: 0.01 },
    ];
    const all = casesOf({ m: 4, problem: { ...problem, cells: [16, 20] }, cases });
    expect(all.map(({ name }) => name)).toEqual(
      ["near, cells=16", "near, cells=20", "far, cells=16", "far, cells=20"].map((name) => `auto, ${name}`),
    );
    expect([
      all[0].spec.method.order,
      all[0].spec.problem.k,
      all[3].spec.problem.k,
      all[3].spec.tolerance,
    ]).toEqual([2, 5, 6, 0.01]);
  });

  it.each([
    ["as it is", CSV],
    [
      "with a BOM, CRLF, capitals and empty rows",
      `\ufeff${CSV.toUpperCase().replace("\n12", "\n,,,,\n\n12").replaceAll("\n", "\r\n")}`,
    ],
    ["with semicolons and decimal commas", CSV.replaceAll(",", ";").replaceAll(".", ",")],
    ["with Excel's note of the separator", `sep=;\n${CSV.replaceAll(",", ";")}`],
    ["with quoted decimal commas", CSV.replace(/-?10\.5/g, (cell) => `"${cell.replace(".", ",")}"`)],
    ["as tabs in UTF-16", Buffer.from(`\ufeff${CSV.replaceAll(",", "\t")}`, "utf16le")],
    ["under a title, with empty columns around it", `,My pairs,,,,,\n${CSV.replace(/^.+$/gm, ",$&,")}`],
    [
      "with pandas' index",
      CSV.trim()
        .split("\n")
        .map((line, i) => `${i ? i - 1 : ""},${line}`)
        .join("\n"),
    ],
    ["with spaces and arithmetic", CSV.replaceAll(",", ", ").replace("1000", "10^3")],
  ])("are read from a CSV %s", (_, csv) => {
    expect(casesIn(loadSweep(withCsv(csv)).sweep)).toEqual(casesOf({ cases: PAIRS }));
  });

  it.each([
    ["m,hieght\n4,1", /cases.csv:1: column "hieght": unknown key "hieght": did you mean "height"/],
    ["m,k,problem.k\n4,1,1", /cases.csv:1: column "problem.k": this key is given twice/],
    ["m,,k\n4,7,1", /cases.csv:1: column 2: this column has no heading/],
    ["m,k\n4,5\n4,five", /cases.csv:3: column "k": "five" is not a number/],
    ["m,k\n4,#DIV/0!", /cases.csv:2: column "k": "#DIV\/0!" is not a number/],
    ["m,k\n5,5", /cases.csv:2: column "m": must be even/],
    ["m,walls\n4,hard", /cases.csv:2: column "walls": must be "dirichlet", "neumann" or "periodic"/],
    ["m\tk\n4\t1,500", /cases.csv:2: column "k": .*decimal comma or a thousands separator/],
    ["m,k\n4,5,5", /cases.csv:2: this row has 3 cells, and the header has 2 keys/],
    ["m,k\n4,5\n4,5", /cases.csv:3: this case is given twice/],
    ["m,k\n4,5\n,6", /cases.csv:3: this case has no m/],
    ["m,source.x\n4,0.5\n4,7", /cases.csv:3: column "source.x": 7 is outside the guide/],
    ["m,a2,b2\n4,1,9\n4,9,1", /cases.csv:3: column "a2": the ends are reversed/],
    ["m,a2,b2\n4,1,9\n6,,9", /cases.csv:3: column "b2": one end of this interval is missing/],
    [Buffer.from("m,name\n4,café", "latin1"), /cases.csv:2: column "name": .*save the file as UTF-8/],
    ["m,length\n4,2", /cases: sets problem.length, which is an axis too/],
    ["m,k", /needs a line of keys/],
  ])("refuse %j with its place", (csv, message) => {
    expect(faultsAt(withCsv(csv, { problem: { ...problem, length: [1, 2] } }))).toEqual([
      expect.stringMatching(message),
    ]);
  });

  it("place a fault in the file's own list", () => {
    expect(faultsOf("cases:\n- { m: 4, positive: [1, 2] }\n- { m: 4, positive: [1, -2] }")).toEqual([
      expect.stringMatching(/^3:25: cases\[1\].positive\[1\]: -2 has the wrong sign/),
    ]);
  });
});

describe("the shipped questions", () => {
  const answers = (name, isWanted) =>
    casesIn(loadSweep(shipped(`${name}.yaml`)).sweep)
      .filter(({ spec }) => isWanted(spec))
      .map(({ spec, m }) => computeJob(spec, m[0]));

  it("a mode near cut-off takes more points", () => {
    const [far, near] = answers(
      "cut-off",
      ({ method, problem: { k } }) => method.kind === "zolotarev" && [9.5, 9.975].includes(k),
    );
    expect(near.m).toBeGreaterThan(far.m + 6);
  });

  it("a source near the layer echoes more", () => {
    const [near, far] = answers(
      "source-distance",
      ({ method, problem: { source } }) => method.kind === "weighted" && [2, 34].includes(source.x),
    );
    expect(near.validation.echo).toBeGreaterThan(10 * far.validation.echo);
  });
});

it("a switch that is off is part of a case's id", () => {
  const [one, other] = [{ kind: "free" }, { kind: "free", kappa: false }].map((method) => caseId({ method }));
  expect(one).not.toBe(other);
});
