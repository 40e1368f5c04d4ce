import { readdirSync } from "node:fs";
import { join } from "node:path";
import { Readable } from "node:stream";
import { expect, it } from "vitest";
import { fetchResults } from "../../pipeline/cloud/fetch.js";
import { packSource, sourceKey } from "../../pipeline/cloud/source.js";
import { findRun } from "../../pipeline/cloud/status.js";
import { loadSweep } from "../../pipeline/sweep/load.js";
import { read, scratch } from "../support/files.js";
import { expectReleasedFiles, FORMAT_1, releasedObjects } from "../support/released.js";

/** Fetches one of format 1's runs, as if it had been launched with this source. */
async function fetch(name, source, out) {
  const objects = releasedObjects();
  const bucket = {
    get: async (key) => objects.get(key),
    stream: async (key) => Readable.from([objects.get(key)]),
    async *list(prefix) {
      for (const key of objects.keys()) if (key.startsWith(prefix)) yield key.slice(prefix.length);
    },
  };
  const start = await findRun(bucket, name);
  if (source) objects.set(sourceKey(start.run), Buffer.from(packSource(source)));
  return fetchResults(bucket, start, out, { notice() {}, progress() {} });
}

const sourceOf = (name) => loadSweep(join(FORMAT_1, `sweeps/${name}.yaml`)).source();

it("a fetched run has its sweep and data, and keeps another sweep's results", async () => {
  const out = scratch();
  await fetch("finished", sourceOf("finished"), out);
  await fetch("unfinished", undefined, out);
  expectReleasedFiles("unfinished", out);
  expect(readdirSync(out)).not.toContain("sweep-as-run");
  expectReleasedFiles("finished", join(out, "earlier-1"));
  for (const name of ["finished.yaml", "guide.csv"])
    expect(read(out, "earlier-1/sweep-as-run", name)).toBe(read(FORMAT_1, "sweeps", name));
});

it("a run of an edited file replaces that file's results", async () => {
  const out = scratch();
  const source = sourceOf("finished");
  await fetch("finished", source, out);
  await fetch("unfinished", { ...sourceOf("unfinished"), origin: source.origin }, out);
  expect(readdirSync(out)).not.toContain("earlier-1");
});

it("a zip cannot place a file outside the copy", async () => {
  const source = { origin: "a sweep", files: [{ name: "../../x", bytes: Buffer.from("x") }] };
  await expect(fetch("finished", source, scratch())).rejects.toThrow(/sweep.zip is damaged/);
});
