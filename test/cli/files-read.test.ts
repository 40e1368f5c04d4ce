import { expect, it } from "vitest";
import { pmlsweep } from "../support/cli.js";
import { file, scratch } from "../support/files.js";

it("grid says on standard error what it read", async () => {
  const spectrum = file("mode,eigenvalue\n1,-90.5\n2,15.5", "z.csv");
  const { stdout, stderr } = await pmlsweep("grid", "--spectrum", spectrum, "--step", "0.01", "--m", "4");
  expect(stderr).toContain(
    `Read 2 eigenvalues in column 2 ("eigenvalue") of ${spectrum}, from -90.5 to 15.5.`,
  );
  expect(stdout).not.toContain("Read 2");

  const profile = file("1.5 # at the wall\n1\n1", "c.txt");
  const guide = await pmlsweep(
    "grid",
    "--k",
    "5",
    "--height",
    "1",
    "--cells",
    "20",
    "--speed",
    profile,
    "--m",
    "4",
  );
  expect(guide.stderr).toContain(`Read 3 speeds in ${profile}, from 1 to 1.5, evenly spaced`);
});

it("a sweep says once what it read from a speed file", async () => {
  const dir = scratch();
  const speed = file("1.5 1 1\n1 1 1", "c.txt", dir);
  const problem = { kind: "open", k: 10, height: 1, cells: 40, source: { x: 0.5, y: 0.5 }, speed: "c.txt" };
  const sweep = { m: 4, intervals: { negative: [-100, -1] }, problem, parts: [{ name: "a" }, { name: "b" }] };
  const { stderr } = await pmlsweep("plan", file(sweep, "sweep.yaml", dir));
  expect(stderr.split(`Read 2 rows of 3 speeds in ${speed}, from 1 to 1.5.`), stderr).toHaveLength(2);
});
