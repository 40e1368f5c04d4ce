import { readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { pmlsweep, startCli } from "../support/cli.js";
import { file, read, scratch, shipped } from "../support/files.js";

it("copies every example to where the README's commands look", async () => {
  const cwd = scratch();
  const { code, stdout } = await startCli(["examples"], { cwd }).done;
  expect([code, stdout]).toEqual([0, expect.stringContaining("sweeps/waveguide.yaml\n")]);
  expect(readdirSync(join(cwd, "sweeps"))).toEqual(readdirSync(shipped("")));
  expect(read(cwd, "sweeps/waveguide.yaml")).toBe(read(shipped("waveguide.yaml")));
});

it("keeps a file that was edited, and says so", async () => {
  const folder = scratch();
  const mine = file("m: 4\n", "waveguide.yaml", folder);
  const { code, stderr } = await pmlsweep("examples", folder);
  expect([code, stderr]).toEqual([0, expect.stringContaining(`Kept your ${mine}`)]);
  expect(read(mine)).toBe("m: 4\n");
  expect(read(folder, "compare.yaml")).toBe(read(shipped("compare.yaml")));
});

it("refuses a file for the folder", async () => {
  const { code, stderr } = await pmlsweep("examples", file(""));
  expect([code, stderr]).toEqual([3, expect.stringContaining("is a file, not a folder")]);
});
