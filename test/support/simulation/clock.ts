/** Simulated time. Nothing waits: the clock jumps from one event to the next, in an order that a seed decides. */
import { setImmediate } from "node:timers";
import { vi } from "vitest";

const EPOCH = Date.UTC(2030, 0, 1);

let now = EPOCH;
/** The latest first. */
let events = [];

/** Seconds since the simulation began. */
export const elapsed = () => (now - EPOCH) / 1000;

/** Gives a function that calls it off. */
export function after(seconds, action) {
  const event = { at: now + Math.ceil(1000 * seconds), action };
  events.splice(events.findLastIndex(({ at }) => at > event.at) + 1, 0, event);
  return () => {
    event.action = undefined;
  };
}

export const pause = (seconds) => new Promise((resolve) => after(seconds, resolve));

/** To stand in for node:timers/promises. */
export const timers = { setTimeout: (ms) => pause(ms / 1000) };

/** Mulberry32. */
export function randomFrom(seed) {
  let state = Math.imul(seed, 0x9e3779b1);
  return () => {
    state = (state + 0x6d2b79f5) | 0;
    let t = Math.imul(state ^ (state >>> 15), 1 | state);
    t ^= t + Math.imul(t ^ (t >>> 7), 61 | t);
    return ((t ^ (t >>> 14)) >>> 0) / 2 ** 32;
  };
}

class SimulatedDate extends Date {
  constructor(time = now) {
    super(time);
  }
  static now = () => now;
}

function repeat(action, ms) {
  const interval = {};
  const next = () => {
    interval.cancel = after(ms / 1000, () => {
      next();
      action();
    });
  };
  next();
  return interval;
}

/** Runs a story on this clock. Whatever is still waiting at its end never wakes. */
export async function simulate(random, story) {
  [now, events] = [EPOCH, []];
  const real = { random: Math.random, write: process.stderr.write };
  Math.random = random;
  process.stderr.write = () => true;
  vi.stubGlobal("Date", SimulatedDate);
  vi.stubGlobal("setInterval", repeat);
  vi.stubGlobal("clearInterval", (interval) => interval.cancel());
  try {
    let over = false;
    const outcome = story();
    outcome.catch(() => {}).then(() => (over = true));
    for (;;) {
      await new Promise(setImmediate); // Every promise that can settle has.
      if (over) return await outcome;
      while (events.length > 0 && !events.at(-1).action) events.pop();
      if (events.length === 0 || elapsed() > 86_400) throw new Error("the story has no end");
      const { at, action } = events.pop();
      now = at;
      action();
    }
  } finally {
    vi.unstubAllGlobals();
    Math.random = real.random;
    process.stderr.write = real.write;
  }
}
