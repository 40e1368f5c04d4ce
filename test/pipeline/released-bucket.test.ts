/** Format 1's bucket, read in this process. test/cloud/compatibility.test.ts has the commands on it. */
import { Readable } from "node:stream";
import { expect, it, vi } from "vitest";
import { fetchResults } from "../../pipeline/cloud/fetch.js";
import { findRun, progressOf } from "../../pipeline/cloud/status.js";
import { read, scratch } from "../support/files.js";
import { expectReleasedFiles, FORMAT_1, releasedObjects } from "../support/released.js";
import { startFunctions } from "../support/simulation/actors.js";
import { randomFrom, simulate } from "../support/simulation/clock.js";
import { attemptsIn, until } from "../support/simulation/schedule.js";
import { createWorld } from "../support/simulation/world.js";

vi.mock("node:timers/promises", async () => (await import("../support/simulation/clock.js")).timers);
// The table of permissions is read without loading the CDK.
vi.mock("aws-cdk-lib", () => ({}));
vi.mock("aws-cdk-lib/aws-iam", () => ({}));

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

it("the release's runs end under today's functions, if those are deployed with its messages in flight", async () => {
  const random = randomFrom(1);
  const world = createWorld(random);
  const json = (from, key) => JSON.parse(from.get(key));
  // The nights have all their shards, and await the aggregator.
  for (const [key, file] of objects)
    if (!/nightly-.*end\.json|^nightly\//.test(key)) world.objects.set(key, file);
  const open = attemptsIn(world).filter(({ end }) => !end);
  expect(open.map(({ name }) => name)).toEqual(["nightly", "nightly", "unfinished"]);
  const { run } = open[2];
  const { shards } = json(objects, `runs/${run}/manifest.json`);

  await simulate(random, async () => {
    world.queues.work.send(shards.map((_, shard) => JSON.stringify({ run, attempt: 1, shard })));
    world.queues.watch.send(open.map(({ run, attempt }) => JSON.stringify({ run, attempt })));
    startFunctions(world);
    await until("the queues empty", () => Object.values(world.queues).every((queue) => queue.size() === 0));
  });

  // Results of different code never mix, so what was left to compute fails, and says what to do.
  const { state, results } = attemptsIn(world).at(-1).end;
  expect([state, results.counts]).toMatchObject([
    "complete with failures",
    { ok: 42, failed: 24, missing: 0 },
  ]);
  const rows = String(world.objects.get(`${results.prefix}rows.jsonl`));
  expect(rows.match(/other code was deployed during the run/g)).toHaveLength(24);
  for (const night of ["2026-12-16", "2026-12-17"]) {
    const [now, released] = [world.objects, objects].map((from) =>
      json(from, `nightly/${night}/verdict.json`),
    );
    expect([now.passed, now.findings.length]).toEqual([released.passed, released.findings.length]);
  }
  expect([world.violations, world.reports.filter(({ Verdicts }) => !Verdicts)]).toEqual([[], []]);
});
