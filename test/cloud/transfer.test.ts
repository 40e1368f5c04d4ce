/** Large files, and connections that break, against the emulator's S3. */
import { randomBytes } from "node:crypto";
import { expect, it } from "vitest";
import { PART_BYTES } from "../../pipeline/cloud/sizing.js";
import { bareStack, proxied } from "../support/emulator.js";
import { scratch } from "../support/files.js";
import { expectReleasedFiles, releasedObjects } from "../support/released.js";

it("fetch and status finish though every download is cut half-way", async () => {
  const stack = await bareStack();
  for (const [key, body] of releasedObjects()) await stack.bucket.put(key, body);
  let resumed = 0;
  const { env } = await proxied(async ({ operation, headers, forward }) => {
    if (operation !== "GET") return undefined;
    if (headers.range) resumed++;
    const answer = await forward();
    const whole = answer.status === 200;
    return whole ? { ...answer, cut: { after: answer.body.length >> 1, by: "reset" } } : answer;
  });
  for (const run of ["finished", "unfinished"]) {
    const out = scratch();
    await stack.start(["fetch", run, "--out", out], env).done;
    expectReleasedFiles(run, out);
  }
  expect((await stack.start(["status", "unfinished"], env).done).stdout).toContain("43 of 66 jobs");
  expect(resumed).toBeGreaterThan(43);
});

it("a file of several parts arrives whole", async () => {
  const { bucket } = await bareStack();
  const data = randomBytes(PART_BYTES.others + 100_000);
  const destination = bucket.destination("large/");
  const sink = await destination.open("file");
  for (let at = 0; at < data.length; at += 70_000) await sink.write(data.subarray(at, at + 70_000));
  await destination.commit();
  expect((await bucket.get("large/file")).equals(data)).toBe(true);
});
