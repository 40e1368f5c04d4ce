import { expect, it, vi } from "vitest";
import { runSchedule } from "../support/simulation/schedule.js";
import { subjectOf } from "../support/simulation/subject.js";

vi.mock("node:timers/promises", async () => (await import("../support/simulation/clock.js")).timers);
// The table of permissions is read without loading the CDK.
vi.mock("aws-cdk-lib", () => ({}));
vi.mock("aws-cdk-lib/aws-iam", () => ({}));

const SEEDS = Number(process.env.FAULT_SEEDS ?? 1000);

it(`under ${SEEDS} random schedules of faults each run ends, and a complete one has the local rows`, async () => {
  const subjects = await Promise.all([[4], [2, 4, 6], [2, 4, 6, 8, 10, 12, 14]].map(subjectOf));
  const failures = [];
  const seen = {};
  for (let seed = 1; seed <= SEEDS; seed++) {
    await runSchedule(seed, subjects).then(
      ({ state, struck }) => {
        for (const name of [state, ...Object.keys(struck)]) seen[name] = (seen[name] ?? 0) + 1;
      },
      (error) => failures.push(error.message),
    );
  }
  expect(failures).toEqual([]);

  // The schedules would show little if a fault never struck, or a final state never came about.
  const states = ["complete", "complete with failures", "cancelled"];
  const ofMessages = ["duplicate", "delay", "lost", "lostWatch", "purge"];
  const ofCalls = ["failure", "lostAnswer", "stall", "outage", "crash"];
  const ofUsers = ["cancel", "retry", "relaunch", "damage", "expiry"];
  for (const name of [...states, ...ofMessages, ...ofCalls, ...ofUsers])
    expect(seen[name], name).toBeGreaterThan(SEEDS / 100);
});
