/** Format 1's bucket, read in this process. test/cloud/compatibility.test.ts has the commands on it. */
import { Readable } from "node:stream";
import { expect, it } from "vitest";
import { fetchResults } from "../../pipeline/cloud/fetch.js";
import { findRun, progressOf } from "../../pipeline/cloud/status.js";
import { read, scratch } from "../support/files.js";
import { expectReleasedFiles, FORMAT_1, releasedObjects } from "../support/released.js";

const objects = releasedObjects();

/** It cannot be written to: a reader must leave a release's bucket as it is. */
const bucket = {
  get: async (key) => objects.get(key),
  has: async (key) => objects.has(key),
  stream: async (key) => Readable.from([objects.get(key)]),
  async *list(prefix) {
    for (const key of objects.keys()) if (key.startsWith(prefix)) yield key.slice(prefix.length);
  },
};

it.each([
  ["finished", { jobs: 28, ok: 28, failed: 0, missing: 0 }],
  ["unfinished", { jobs: 66, ok: 42, failed: 1, missing: 23 }],
])("the %s run is fetched as the release fetched it", async (name, counts) => {
  const out = scratch();
  const observer = { notice() {}, progress() {} };
  expect(await fetchResults(bucket, await findRun(bucket, name), out, observer)).toMatchObject(counts);
  expectReleasedFiles(name, out);
});

it("fetching an unfinished run asks for no shard that is not there", async () => {
  const asked = [];
  const watched = { ...bucket, get: (key) => asked.push(key) && bucket.get(key) };
  await fetchResults(watched, await findRun(bucket, "unfinished"), scratch(), { notice() {} });
  expect(asked.filter((key) => /^shards|failed/.test(key))).toHaveLength(43);
});

it("the unfinished run's progress and failure are told as the release told them", async () => {
  const snapshot = await progressOf(bucket, await findRun(bucket, "unfinished"));
  expect(await snapshot()).toMatchObject({
    doneJobs: 43,
    jobs: 66,
    failures: read(FORMAT_1, "expected/status-unfinished.txt").match(/^Failed: .*/gm),
  });
});
