/** Whatever goes wrong, the run ends, and no row is lost or counted twice. */
import { expect, it, onTestFinished, vi } from "vitest";
import { depthOf } from "../../pipeline/cloud/cloud.js";
import { aggregator } from "../../pipeline/cloud/handlers/aggregator.js";
import { sqsHandler } from "../../pipeline/cloud/handlers/handler.js";
import { worker } from "../../pipeline/cloud/handlers/worker.js";
import { readEnd } from "../../pipeline/cloud/records.js";
import { RESULT_NAMES } from "../../pipeline/results/file.js";
import { listAll } from "../../pipeline/store.js";
import { preload, until } from "../support/cli.js";
import { bareStack, proxied, s3Error, storedShards } from "../support/emulator.js";
import { file, gridSweep, rowsIn, scratch } from "../support/files.js";

/** Ten shards for each case. */
const sweepOf = (cases) => file(gridSweep(cases, { shardSeconds: 1e-9 }));
const detach = (sweep) => ["run", sweep, "--target", "aws", "--detach"];

async function take(queue, count) {
  const messages = [];
  while (messages.length < count) messages.push(await until(() => queue.receive(600)));
  return messages;
}

/** A launched run whose shards are all stored, and its watch message. */
async function computed(stack, sweep) {
  const run = await stack.launch(sweep);
  for (const message of await take(stack.queues.work, 10)) {
    await worker.handle(stack, message);
    await stack.queues.work.remove(message);
  }
  return { attempt: { run, attempt: 1 }, watch: (await take(stack.queues.watch, 1))[0] };
}

it("each message delivered twice", async () => {
  const [stack, sweep] = [await bareStack(), sweepOf(3)];
  const { env } = await proxied(async ({ operation, forward }) => {
    if (operation === "SendMessageBatch") await forward();
  });
  await stack.start(detach(sweep), env).done;
  expect((await stack.succeed("work")).stderr).toContain("after 62 messages");
  await stack.expectLocalRows(sweep);
});

it("a worker killed mid-shard", async () => {
  const [stack, sweep] = [await bareStack(), sweepOf(1)];
  await stack.launch(sweep);
  const hang = preload(
    `import { writeSync } from "node:fs"; Math.tan = () => { writeSync(2, "computing"); for (;;); };`,
  );
  const doomed = stack.start(["work", "--lease", "3"], hang);
  await until(() => doomed.output.stderr.includes("computing"));
  doomed.child.kill("SIGKILL");
  expect(storedShards(await stack.succeed("work"))).toBe(10);
  await stack.expectLocalRows(sweep);
});

it("malformed messages among good ones", async () => {
  const [stack, sweep] = [await bareStack(), sweepOf(1)];
  const run = await stack.launch(sweep);
  const bad = [
    "{not json",
    "null",
    JSON.stringify({ run, attempt: 1, shard: 99 }),
    '{"run":"absent","attempt":1,"shard":0}',
  ];
  await stack.queues.work.send(bad);
  await stack.queues.watch.send(["[]"]);

  const messages = await take(stack.queues.work, 14);
  const Records = messages.map(({ id, receipt, body }) => ({
    messageId: id,
    receiptHandle: receipt,
    body,
    attributes: {},
  }));
  const { batchItemFailures } = await sqsHandler(worker, stack)({ Records });
  expect(batchItemFailures).toEqual(
    messages.filter(({ body }) => bad.includes(body)).map(({ id }) => ({ itemIdentifier: id })),
  );
  for (const message of messages) if (!bad.includes(message.body)) await stack.queues.work.remove(message);

  await stack.succeed("work");
  const kept = await Promise.all(
    [...(await listAll(stack.bucket, "rejected/"))].map((name) => stack.bucket.get(`rejected/${name}`)),
  );
  expect(kept.map(String).sort()).toEqual([...bad, "[]"].sort());
  await stack.expectLocalRows(sweep);
});

it("failed entries in SendMessageBatch", async () => {
  const [stack, sweep] = [await bareStack(), sweepOf(3)];
  let refused = 0;
  const { env } = await proxied(async ({ operation, body, forward }) => {
    const request = operation === "SendMessageBatch" && JSON.parse(body);
    if (!(request.Entries?.length > 1)) return undefined;
    const Failed = request.Entries.splice(0, request.Entries.length >> 1).map(({ Id }) => ({
      Id,
      Code: "InternalError",
      SenderFault: false,
    }));
    refused += Failed.length;
    const answer = await forward(JSON.stringify(request));
    return { status: 200, body: JSON.stringify({ ...JSON.parse(answer.body), Failed }) };
  });
  expect((await stack.start(detach(sweep), env).done).code).toBe(0);
  expect([refused, await depthOf(stack.queues.work)]).toEqual([24, 30]);
  await stack.succeed("work");
  await stack.expectLocalRows(sweep);
});

it("S3 answering 503 and 409, and losing its answer to a write", async () => {
  const [stack, sweep] = [await bareStack(), sweepOf(2)];
  const seen = new Map();
  const { env } = await proxied(async ({ operation, url, forward }) => {
    if (!["PUT", "GET", "HEAD", "LIST"].includes(operation)) return undefined;
    const nth = (seen.get(operation + url) ?? 0) + 1;
    seen.set(operation + url, nth);
    if (nth === 1) return s3Error(503, "SlowDown");
    if (operation !== "PUT" || nth > 3) return undefined;
    if (nth === 2) return s3Error(409, "ConditionalRequestConflict");
    await forward();
    return s3Error(500, "InternalError");
  });
  expect((await stack.start(detach(sweep), env).done).code).toBe(0);
  expect((await stack.start(["work"], env).done).code).toBe(0);
  await stack.expectLocalRows(sweep);
});

it.each(["launched again", "left to the aggregator"])(
  "the launcher killed half-way through queuing, and %s",
  async (sequel) => {
    const [stack, sweep] = [await bareStack(), sweepOf(4)];
    let batches = 0;
    const { env } = await proxied(({ operation }) =>
      operation === "SendMessageBatch" && ++batches > 3 ? new Promise(() => {}) : undefined,
    );
    const launcher = stack.start(detach(sweep), env);
    await until(async () => (await depthOf(stack.queues.work)) === 20);
    launcher.child.kill("SIGKILL");
    if (sequel === "launched again") await stack.launch(sweep);
    await stack.succeed("work");
    await stack.expectLocalRows(sweep);
  },
);

it("two launches of one sweep at once", async () => {
  const [stack, sweep] = [await bareStack(), sweepOf(3)];
  // Neither records its start until both have found that there is none.
  const arrived = [];
  const { env } = await proxied(async ({ operation, url }) => {
    if (operation === "PUT" && url.includes("/starts/") && arrived.push(url))
      await until(() => arrived.length > 1);
  });
  const [first, second] = await Promise.all([1, 2].map(() => stack.start(detach(sweep), env).done));
  expect([first.code, second.code, second.stdout]).toEqual([0, 0, first.stdout]);
  await stack.succeed("work");
  expect((await listAll(stack.bucket, "starts/")).size).toBe(1);
  await stack.expectLocalRows(sweep);
});

it("two aggregators at once", async () => {
  const [stack, sweep] = [await bareStack(), sweepOf(1)];
  const { attempt, watch } = await computed(stack, sweep);
  const claims = [];
  const claim = async (key, body) => {
    claims.push(body);
    await until(() => claims.length === 2);
    return stack.bucket.claim(key, body);
  };
  const cloud = { ...stack, bucket: { ...stack.bucket, claim } };
  expect(await Promise.all([aggregator.handle(cloud, watch), aggregator.handle(cloud, watch)])).toEqual([
    "done",
    "done",
  ]);
  expect((await listAll(stack.bucket, `runs/${attempt.run}/1/results/`)).size).toBe(RESULT_NAMES.length);
  await stack.expectLocalRows(sweep);
});

it("a shard damaged in the bucket", async () => {
  const [stack, sweep] = [await bareStack(), sweepOf(1)];
  const { watch } = await computed(stack, sweep);
  const [key] = await listAll(stack.bucket, "shards/grids/");
  await stack.bucket.put(`shards/grids/${key}`, "damaged\n");
  await stack.queues.watch.hide(watch, 0);
  expect(storedShards(await stack.succeed("work"))).toBe(1);
  await stack.expectLocalRows(sweep);
});

it("a worker that runs out of memory on every delivery", async () => {
  const stack = await bareStack();
  await stack.launch(
    file({ m: [12, 14, 16], intervals: { name: "one", positive: [1, 100] }, shardSeconds: 1e-9 }),
  );
  const { NODE_OPTIONS } = preload(`const { tan } = Math;
    Math.tan = (x) => { if (Math.abs(x - Math.PI / 56) < 1e-12) for (const hoard = []; ; ) hoard.push([x, {}]); return tan(x); };`);
  await stack.start(["work"], { NODE_OPTIONS: `${NODE_OPTIONS} --max-old-space-size=128` }).done;
  expect((await stack.cli("status")).stdout).toMatch(
    /complete with failures[\s\S]*2 jobs done, 1 failed\nFailed: one, m = 14: shard 1 was dead-lettered/,
  );
});

it("messages that are lost are queued again, and in the end their jobs fail; those that merely wait are left alone", async () => {
  const stack = await bareStack();
  await stack.launch(sweepOf(1));
  const [watch] = await take(stack.queues.watch, 1);
  const { now } = Date;
  let ahead = 0;
  const clock = vi.spyOn(Date, "now").mockImplementation(() => now() + ahead);
  onTestFinished(() => clock.mockRestore());
  const look = () => {
    ahead += 120e3;
    return aggregator.handle(stack, { ...watch, sentAt: now() - 3 * 86400e3 });
  };
  for (const expected of [{ againIn: 120 }, { againIn: 120 }, "done"]) {
    expect([await look(), await depthOf(stack.queues.work)]).toEqual([{ againIn: 120 }, 10]);
    for (const message of await take(stack.queues.work, 10)) await stack.queues.work.remove(message);
    expect(await look()).toEqual(expected);
  }
  const out = scratch();
  await stack.cli("fetch", "--out", out);
  expect(rowsIn(out).map(({ message }) => message)).toEqual(
    Array(10).fill(expect.stringContaining("never finished")),
  );
});

it("a watch message that is lost, and a launch again", async () => {
  const [stack, sweep] = [await bareStack(), sweepOf(1)];
  await stack.queues.watch.remove((await computed(stack, sweep)).watch);
  await stack.launch(sweep);
  await stack.succeed("work");
  await stack.expectLocalRows(sweep);
});

it("an aggregator that fails every time", async () => {
  const stack = await bareStack();
  const { attempt, watch } = await computed(stack, sweepOf(1));
  const destination = () => {
    throw new Error("broken");
  };
  const attemptIt = () => aggregator.handle({ ...stack, bucket: { ...stack.bucket, destination } }, watch);
  for (const _ of [1, 2, 3, 4]) await expect(attemptIt()).rejects.toThrow("broken");
  expect(await attemptIt()).toBe("done");
  expect(await readEnd(stack.bucket, attempt)).toMatchObject({
    state: "complete with failures",
    message: expect.stringContaining("fetch"),
  });
  const out = scratch();
  await stack.succeed("fetch", "--out", out);
  expect(rowsIn(out)).toHaveLength(10);
});
