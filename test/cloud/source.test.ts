import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { bareStack } from "../support/emulator.js";
import { file, read, rowsIn, scratch } from "../support/files.js";

it("a cloud run comes back with its sweep, keeps its id through a comment, and replaces no other's results", async () => {
  const stack = await bareStack();
  stack.start(["work", "--forever"]);
  const text = (m) => `m: ${m}\nintervals: { positive: [1, 100] }\n`;
  const [home, out] = [scratch(), scratch()];
  const run = await stack.launch(file(text(2), "sweep.yaml", home));
  const commented = file(`# why\n${text(2)}`, "sweep.yaml", home);
  expect((await stack.succeed("run", commented, "--target", "aws", "--out", out)).stderr).toContain(run);
  await stack.succeed("fetch", run, "--out", out);
  expect(existsSync(join(out, "earlier-1"))).toBe(false);

  await stack.succeed("run", file(text(4)), "--target", "aws", "--out", out);
  expect([rowsIn(out)[0].m, rowsIn(join(out, "earlier-1"))[0].m]).toEqual([4, 2]);
  expect(read(out, "sweep-as-run/sweep.yaml")).toBe(text(4));
  expect(read(out, "earlier-1/sweep-as-run/sweep.yaml")).toBe(read(commented));
});
