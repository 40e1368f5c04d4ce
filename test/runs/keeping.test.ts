/** No command loses a result, and a result folder says what made it. */
import {
  chmodSync,
  cpSync,
  existsSync,
  linkSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
} from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { MAIN, pmlsweep, start, startCli } from "../support/cli.js";
import { file, read, rowsIn, scratch } from "../support/files.js";
import { FORMAT_1 } from "../support/released.js";

const grids = (m) => `m: ${m} # mine\nintervals: { positive: [1, 100] }\n`;
const mIn = (...path) => rowsIn(join(...path)).map(({ m }) => m);
const earlierIn = (out) => readdirSync(out).filter((name) => name.startsWith("earlier"));

function folder(...path) {
  mkdirSync(join(...path), { recursive: true });
  return join(...path);
}

describe("two sweeps of one name", () => {
  it("keep each other's results, once, while an edit replaces its own", async () => {
    const cwd = scratch();
    const out = join(cwd, "results/sweep");
    file(grids(2), "sweep.yaml", folder(cwd, "a"));
    file(grids(4), "sweep.yaml", folder(cwd, "b"));
    const run = (sweep) => startCli(["run", sweep], { cwd }).done;
    await run("a/sweep.yaml");
    expect(await run("b/sweep.yaml")).toMatchObject({
      code: 0,
      stderr: expect.stringContaining("are kept in results/sweep/earlier-1"),
    });
    expect([mIn(out), mIn(out, "earlier-1")]).toEqual([[4], [2]]);
    expect(read(out, "earlier-1/sweep-as-run/sweep.yaml")).toBe(grids(2));

    file(grids(6), "sweep.yaml", join(cwd, "b"));
    symlinkSync("b", join(cwd, "link"));
    await run("link/sweep.yaml");
    expect([mIn(out), earlierIn(out)]).toEqual([[6], ["earlier-1"]]);
    await run("a/sweep.yaml");
    await run("b/sweep.yaml");
    expect([earlierIn(out), mIn(out, "earlier-2")]).toEqual([["earlier-1", "earlier-2"], [6]]);
  });

  it("format 1's folder does not name its sweep, so its results are kept", async () => {
    const out = join(scratch(), "out");
    cpSync(join(FORMAT_1, "folder"), out, { recursive: true });
    expect((await pmlsweep("run", file(grids(2)), "--out", out)).code).toBe(0);
    for (const name of ["rows.jsonl", "report.html"])
      expect(read(out, "earlier-1", name)).toBe(read(FORMAT_1, "folder", name));
  });
});

describe("the sweep's copy", () => {
  it("gives the same rows once the originals are gone, wherever they lay", async () => {
    const home = scratch();
    const project = folder(home, "project");
    file("1\n1.1\n1.2\n", "c.csv", folder(project, "data"));
    file("1\n1.3\n1.2\n", "c.csv", home);
    const absolute = file("1\n1.5\n1.2\n", "c.csv", folder(home, "far"));
    const text = `m: 4 # a comment
parts:
  - name: inside
    problem: &guide { kind: waveguide, k: 5, height: 1, cells: 16, source: { x: 0.5, y: 0.5 }, speed: data\\c.csv }
  - name: ../c.csv
    problem: &above { <<: *guide, Speed: { FILE: ../c.csv }, speed: }
  - { name: merged, problem: { <<: *above, k: 6 } }
  - { name: absolute, problem: { <<: *guide, speed: '${absolute}' } }
`;
    const [first, second] = [scratch(), scratch()];
    expect(await pmlsweep("run", file(text, "study.yaml", project), "--out", first)).toMatchObject({
      code: 0,
    });
    rmSync(home, { recursive: true });
    const copy = join(first, "sweep-as-run/study.yaml");
    expect(read(copy)).toBe(
      text.replace("FILE: ../c.csv", 'FILE: "data-2/c.csv"').replace(`'${absolute}'`, '"data-3/c.csv"'),
    );
    await pmlsweep("run", copy, "--out", second);
    for (const name of ["rows.jsonl", "summary.json"]) expect(read(second, name)).toBe(read(first, name));

    await pmlsweep("run", file(grids(2)), "--out", first);
    expect(readdirSync(join(first, "sweep-as-run"))).toEqual(["sweep.yaml"]);
    expect(read(first, "earlier-1/sweep-as-run/data-3/c.csv")).toBe("1\n1.5\n1.2\n");
  });

  it("leaves a sweep.yaml in --out alone, moves with its project, and may be edited and run", async () => {
    const [before, out] = [scratch(), join(scratch(), "moved")];
    await pmlsweep("run", file(grids(2), "sweep.yaml", before), "--out", before);
    renameSync(before, out);
    const own = file(grids(4), "sweep.yaml", out);
    await pmlsweep("run", own, "--out", out);
    await pmlsweep("run", file(grids(6), "sweep-as-run/sweep.yaml", out), "--out", out);
    expect([mIn(out), earlierIn(out), read(own)]).toEqual([[6], [], grids(4)]);
    await pmlsweep("run", own, "--out", out);
    expect(read(out, "earlier-1/sweep-as-run/sweep.yaml")).toBe(grids(6));
  });
});

describe("links", () => {
  it("are written through, even if they dangle, and files keep their modes and hard links", async () => {
    const [here, there] = [scratch(), scratch()];
    const real = file("", "baseline", there);
    chmodSync(real, 0o640);
    symlinkSync(real, join(here, "baseline"));
    symlinkSync(join(there, "new/junit"), join(here, "junit"));
    linkSync(file("", "markdown", there), join(here, "markdown"));
    const flags = ["baseline", "junit", "markdown"].flatMap((name) => [`--${name}`, join(here, name)]);
    expect(await pmlsweep("check", file(grids(2)), "--update", ...flags)).toMatchObject({ code: 0 });
    expect([JSON.parse(read(real)).m, statSync(real).mode & 0o777]).toEqual([2, 0o640]);
    expect([read(there, "new/junit"), read(there, "markdown")]).toEqual([
      expect.stringContaining("<testsuite"),
      expect.stringContaining("Pass"),
    ]);

    const grid = ["grid", "--positive=1,9", "--m", "40", "--format", "json", "--force", "--out", flags[1]];
    await pmlsweep(...grid);
    const layer = read(real);
    expect([JSON.parse(layer).m, statSync(real).mode & 0o777]).toEqual([40, 0o640]);
    const full = await start("sh", ["-c", 'ulimit -f 1; exec "$@"', "sh", process.execPath, MAIN, ...grid])
      .done;
    expect([full.code, read(real), readdirSync(there)]).toEqual([3, layer, ["baseline", "markdown", "new"]]);
    for (const name of ["baseline", "junit"]) expect(lstatSync(join(here, name)).isSymbolicLink()).toBe(true);
  });

  it("do not hide that two paths are one", async () => {
    const cwd = scratch();
    const sweep = file(grids(2));
    await pmlsweep("run", sweep, "--out", join(cwd, "kept"));
    for (const [link, target] of Object.entries({ dir: "kept", rows: "dir/rows.jsonl", dangling: "new" }))
      symlinkSync(target, join(cwd, link));
    const refusals = [
      ["--baseline kept/rows.jsonl --out dir", "--out: would replace kept/rows.jsonl"],
      ["--baseline rows --out kept", "--out: would replace rows"],
      ["--baseline new --update --junit dangling", "--junit: would replace dangling"],
      ["--baseline rows --junit new --markdown dangling", "--markdown: is the same file"],
      ["--baseline rows --out new --markdown dangling/table.md", "is one of the results in --out"],
    ];
    for (const [flags, message] of refusals) {
      const { code, stderr } = await startCli(["check", sweep, ...flags.split(" ")], { cwd }).done;
      expect([code, stderr]).toEqual([2, expect.stringContaining(message)]);
    }
    expect(existsSync(join(cwd, "new"))).toBe(false);
  });
});
