/** What a release wrote, or promised to read, must keep working. */
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import * as library from "../../core/index.js";
import { pmlsweep } from "../support/cli.js";
import { ROOT, read, rowsIn, scratch, shipped, summaryIn } from "../support/files.js";
import { faultsAt, faultsOf } from "../support/sweeps.js";

const FORMAT_1 = join(ROOT, "test/fixtures/format-1");

/** The value with each number and string replaced by its type. */
const shapeOf = (value) =>
  JSON.parse(JSON.stringify(value, (_, each) => (typeof each === "object" ? each : typeof each)));

it("format 1's sweep file still runs, its rows are still a baseline, and none of its fields is gone", async () => {
  const out = scratch();
  const { code, stdout } = await pmlsweep(
    "check",
    join(FORMAT_1, "sweep.yaml"),
    "--baseline",
    join(FORMAT_1, "rows.jsonl"),
    "--out",
    out,
  );
  expect([code, stdout]).toEqual([0, expect.stringMatching(/Pass: 18 rows .* 0 new rows/)]);
  expect(shapeOf(rowsIn(out))).toMatchObject(shapeOf(rowsIn(FORMAT_1)));
  expect(shapeOf(summaryIn(out))).toMatchObject(shapeOf(summaryIn(FORMAT_1)));
});

it("the library exports what the docs list, and no more", () => {
  const documented = [...read(ROOT, "docs/grid.md").matchAll(/^\| `(\w+)\(/gm)].map(([, name]) => name);
  expect(Object.keys(library).sort()).toEqual([...documented, "InputError"].sort());
});

it("the shipped sweeps and the docs' example are sound", () => {
  const names = readdirSync(shipped(".")).filter((name) => name.endsWith(".yaml"));
  expect(names.map((name) => faultsAt(shipped(name)))).toEqual(names.map(() => []));
  expect(faultsOf(read(ROOT, "docs/sweep-file.md").match(/```yaml\n([\s\S]*?)```/)[1])).toEqual([]);
});
