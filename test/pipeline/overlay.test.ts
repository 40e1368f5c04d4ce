/** Explicit cases and parts, over the keys of the file. */
import { describe, expect, it } from "vitest";
import { batches } from "../../pipeline/jobs/cases.js";
import { caseId, parametersAt } from "../../pipeline/jobs/identity.js";
import { caseNames } from "../../pipeline/jobs/names.js";
import { loadSweep } from "../../pipeline/sweep/load.js";
import { file, scratch } from "../support/files.js";
import { faultsAt } from "../support/sweeps.js";

const guide = { kind: "waveguide", k: 5, height: 1, cells: 16, source: { x: 0.5, y: 0.25 } };
const open = { ...guide, kind: "open" };
const pulse = { ...open, k: undefined, frequency: 1, courant: 0.5 };
const regions = [{ y: [0, 0.5], value: 3 }];

function written(sweep, csv = "") {
  const dir = scratch();
  file(csv, "cases.csv", dir);
  file("1\n1.2\n1", "c.csv", dir);
  file("depth,speed\n0,0.9\n0.25,1", "e.csv", dir);
  return file({ m: 4, ...sweep }, "sweep.yaml", dir);
}
const all = (sweep, csv?) => [...batches(loadSweep(written(sweep, csv)).sweep)];
const idsOf = (sweep, csv?) => all(sweep, csv).map(({ spec }) => caseId(spec));
const parametersOf = (sweep) =>
  all(sweep).map(({ family, index, spec }) => parametersAt(family, index, spec));
const namesOf = (sweep) => all(sweep).map(({ family, index }) => caseNames(family)(index));
const faultsOf = (sweep) => faultsAt(written(sweep)).map((fault) => fault.replace(/^\d+:\d+: /, ""));

describe.each([
  ["speed", 2],
  ["epsilon", 2],
  ["epsilon", "10-1.8i"],
])("regions added to %s: %s", (key, background) => {
  const problem = { ...open, [key]: background };
  const ids = () => [
    ...idsOf({ problem: { ...open, [key]: { background, regions } } }),
    ...idsOf({ problem }),
  ];

  it("by a case keep it as the background", () => {
    expect(idsOf({ problem, cases: [{ [key]: { regions } }, { k: 5 }] })).toEqual(ids());
  });

  it("by a part keep it as the background", () => {
    const parts = [{ name: "a", problem: { [key]: { regions } } }, { name: "b" }];
    expect(idsOf({ problem, parts })).toEqual(ids());
  });
});

it("a medium from a file can be replaced whole", () => {
  const [problem, speed] = [
    { ...guide, speed: "c.csv" },
    { background: 2, regions },
  ];
  expect(idsOf({ problem, cases: [{ speed: 2 }] })).toEqual(idsOf({ problem: { ...guide, speed: 2 } }));
  expect(idsOf({ problem, parts: [{ name: "a", problem: { speed } }] })).toEqual(
    idsOf({ problem: { ...guide, speed } }),
  );
});

it("complex numbers and switches are keys of a case, and axes", () => {
  const epsilons = idsOf({ problem: { ...open, epsilon: ["10.5-1.8i", 2] } });
  expect(idsOf({ problem: open, cases: [{ epsilon: "10.5 - 1.8i" }, { epsilon: 2 }] })).toEqual(epsilons);
  for (const csv of ["epsilon,k\n10.5-1.8i,5\n2,5", "epsilon;k\n10,5-1,8i;5\n2;5"])
    expect(idsOf({ problem: open, cases: "cases.csv" }, csv)).toEqual(epsilons);

  const exterior = (epsilon) => ({ ...guide, exterior: { regions: [{ depth: [0, 0.5], epsilon }] } });
  expect(idsOf({ problem: exterior(2), cases: [{ "exterior.regions[0].epsilon": "3-1i" }] })).toEqual(
    idsOf({ problem: exterior("3-1i") }),
  );

  const kappas = [true, false].flatMap((kappa) =>
    idsOf({ problem: pulse, method: { kind: "tuned", kappa } }),
  );
  expect(idsOf({ problem: pulse, method: { kind: "tuned", kappa: [true, "no"] } })).toEqual(kappas);
  expect(idsOf({ problem: pulse, method: "tuned", cases: "cases.csv" }, "kappa\nTRUE\nFALSE")).toEqual(
    kappas,
  );
});

it("every key that is suggested for a case is one", () => {
  const [fault] = faultsOf({ problem: open, cases: [{ nonsense: 1 }] });
  const keys = fault.split("such as ")[1].split(", ");
  expect(keys).toContain("epsilon");
  for (const key of ["size", "dimensions", "field"]) {
    expect(keys).not.toContain(key);
    expect(faultsOf({ problem: open, cases: [{ [key]: 2 }] }).join()).toContain("unknown key");
  }
  const cases = [Object.fromEntries(keys.map((key) => [key, 1]))];
  expect(faultsOf({ problem: open, cases }).join()).not.toContain("unknown key");
});

it("a case's name does not give the method that it replaces", () => {
  const method = { kind: "graded", order: 2, stretch: 3 };
  expect(namesOf({ problem: guide, method, cases: [{ order: 3 }, { order: 4 }] })).toEqual(
    [3, 4].map((order) => `auto, order=${order}, graded stretch=3`),
  );
  expect(namesOf({ problem: guide, method: "graded", cases: [{ method: "minimax" }, { k: 6 }] })).toEqual([
    "auto, method=minimax",
    "auto, k=6",
  ]);
});

it.each([
  [{ speed: "c.csv" }, { cases: [{ "speed.background": 2 }] }, /^cases\[0\].speed.background: .*from a file/],
  [{ exterior: "e.csv" }, { cases: [{ k: 6 }, { exterior: { epsilon: 2 } }] }, /^cases\[1\].*from a file/],
  [
    { speed: "c.csv" },
    { parts: [{ name: "a", problem: { speed: { regions } } }] },
    /^parts\[0\].problem.speed: comes/,
  ],
  [{ speed: -2 }, { parts: [{ name: "a", problem: { speed: { regions } } }] }, /^problem.speed: .*positive/],
  [{}, { cases: [{ speed: 2, "speed.regions[0].value": 3 }] }, /^cases\[0\].*cannot go with speed/],
  [{}, { cases: [{ "speed.regions[1].value": 2 }] }, /^cases\[0\].*regions\[0\]: is missing/],
  [{}, { cases: [{ "speed.regions[4000000000].value": 2 }] }, /^cases\[0\].*unknown key/],
  [{}, { cases: [{ "band[1]": 6 }] }, /^cases\[0\].band\[1\]: one end of this interval is missing/],
  [{}, { cases: [{ "speed.backgrond": 1 }] }, /did you mean "speed.background"/],
  [{}, { cases: [{ source: 1 }] }, /^cases\[0\].source: .*source.x and source.y/],
  [{}, { cases: [{ order: 2 }] }, /^cases\[0\].order: method.kind: is missing/],
  [{}, { cases: [{ order: 2, stretch: 2 }] }, /^cases\[0\]: method.kind: is missing/],
  [{}, { cases: [{ k: 6 }, { k: 500 }] }, /^cases\[1\].k: problem.cells: .*Nyquist/],
  [{ k: undefined, source: { x: 7, y: 0.25 } }, { cases: [{ k: 6 }] }, /^problem.source.x: 7 is outside/],
  [
    {},
    { method: { kind: "graded", order: 2 }, cases: [{ method: "graded" }, { method: "zolotarev" }] },
    /^cases\[1\].method: method.order: is not a key of zolotarev, which has none$/,
  ],
])("a guide with %j refuses %j at its place", (keys, sweep, message) => {
  expect(faultsOf({ problem: { ...guide, ...keys }, ...sweep })).toEqual([expect.stringMatching(message)]);
});

describe("a key that a case omits has as its parameter", () => {
  const valuesOf = (path, sweep) => parametersOf({ problem: guide, ...sweep }).map((each) => each[path]);

  it("the file's value, or the default", () => {
    expect(valuesOf("problem.k", { cases: [{ k: 6 }, { length: 2 }] })).toEqual([6, 5]);
    expect(valuesOf("problem.length", { cases: [{ k: 6 }, { length: 2 }] })).toEqual([1, 2]);
    expect(valuesOf("problem.speed", { cases: [{ k: 6 }, { speed: 2 }] })).toEqual([1, 2]);
    expect(valuesOf("method.kind", { cases: [{ k: 6 }, { method: "graded" }] })).toEqual([
      "zolotarev",
      "graded",
    ]);
    const switched = { problem: pulse, method: "free", cases: [{ kappa: false }, { courant: 0.4 }] };
    expect(valuesOf("method.kappa", switched)).toEqual([false, true]);
    const cases = [{ "speed.background": 3 }, { speed: 4 }, { k: 6 }];
    expect(valuesOf("problem.speed.background", { problem: { ...guide, speed: 2 }, cases })).toEqual([
      3, 4, 2,
    ]);
  });

  it("nothing, where no such value was used", () => {
    const method = ["zolotarev", { kind: "graded", order: [2, 4] }, { kind: "graded", order: 5 }];
    expect(valuesOf("method.order", { method })).toEqual([undefined, 2, 4, 5]);
    const cases = [{ speed: 2 }, { epsilon: "4-1i" }, { speed: { regions } }];
    expect(valuesOf("problem.speed", { problem: open, cases })).toEqual([2, undefined, undefined]);
  });
});
