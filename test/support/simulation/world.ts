/** A bucket and three queues in memory, and processes whose every call to them can stall, fail or be their last. */
import { after, elapsed, pause } from "./clock.js";
import { awsError, memoryQueue } from "./queue.js";

const never = () => new Promise(() => {});

/**
 * `faults` has a probability for each kind of fault, the `lag` of the counts, and `outages` ({ from, to, calls }).
 * Where the rules of a story change, it may be replaced.
 */
export function createWorld(random, faults = {}) {
  const world = {
    random,
    faults,
    objects: new Map(),
    reports: [],
    /** What should never happen, whatever the faults. */
    violations: [],
    /** How often each kind of fault has struck. */
    struck: {},
    count(kind) {
      world.struck[kind] = (world.struck[kind] ?? 0) + 1;
      return true;
    },
    strikes: (kind) => random() < (world.faults[kind] ?? 0) && world.count(kind),
  };
  const dead = memoryQueue(world, "dead");
  world.queues = { dead, work: memoryQueue(world, "work", dead), watch: memoryQueue(world, "watch") };
  return world;
}

const patterns = new Map();

/** As IAM would judge it, for a holder of these entries of infra/access.ts. */
function allows(accesses, right, target) {
  return accesses.some((access) =>
    [...(access[right] ?? []), ...(right === "count" ? (access.consume ?? []) : [])].some((pattern) => {
      if (!patterns.has(pattern)) patterns.set(pattern, new RegExp(`^${pattern.replaceAll("*", ".*")}$`));
      return patterns.get(pattern).test(target);
    }),
  );
}

/** A process with its `cloud`. Once it is killed no call of its returns, though one under way may take effect. */
export function startProcess(world, accesses) {
  const { objects, random, strikes } = world;
  let alive = true;
  let kill = () => {};
  const killed = new Promise((resolve) => {
    kill = () => {
      alive = false;
      resolve("killed");
    };
  });
  const survives = () => {
    if (alive && strikes("crash")) kill();
    return alive;
  };

  const call = async (name, right, target, effect) => {
    if (right && !allows(accesses, right, target)) world.violations.push(`may not ${right} ${target}`);
    if (!survives()) return never();
    // The longest stalls are those of a laptop with its lid shut.
    await pause(strikes("stall") ? 2000 * random() ** 4 : 0.1 * random());
    const time = elapsed();
    const out = world.faults.outages?.some(
      ({ from, to, calls }) => from <= time && time < to && calls.test(name),
    );
    const refused = (out && world.count("outage")) || strikes("failure");
    let result = null;
    let error = refused && awsError(503, "ServiceUnavailable");
    try {
      if (!refused) result = effect();
    } catch (thrown) {
      error = thrown;
    }
    if (!survives()) return never();
    if (error) throw error;
    if (strikes("lostAnswer")) throw Object.assign(new Error("socket hang up"), { code: "ECONNRESET" });
    return result;
  };

  const bucket = {
    get: (key) => call("s3 get", "read", key, () => objects.get(key)),
    has: (key) => call("s3 has", "read", key, () => objects.has(key)),
    put: (key, body) => call("s3 put", "write", key, () => void objects.set(key, Buffer.from(body))),
    remove: (key) => call("s3 remove", "remove", key, () => void objects.delete(key)),
    claim: (key, body) =>
      call("s3 claim", "write", key, () => {
        if (!objects.has(key)) objects.set(key, Buffer.from(body));
        return String(objects.get(key));
      }),
    // Short pages, so that the bucket changes during a listing.
    async *list(prefix, after = "") {
      for (let last = prefix + after; last; ) {
        const keys = () => [...objects.keys()].filter((key) => key.startsWith(prefix) && key > last);
        const page = await call("s3 list", undefined, prefix, () => keys().sort().slice(0, 4));
        yield* page.map((key) => key.slice(prefix.length));
        last = page[3];
      }
    },
    async stream(key) {
      const file = await bucket.get(key);
      if (!file) throw awsError(404, "NoSuchKey");
      return (async function* () {
        yield file;
      })();
    },
    destination(prefix) {
      const files = new Map();
      return {
        async open(name) {
          files.set(name, []);
          return { write: async (text) => void files.get(name).push(Buffer.from(text)) };
        },
        async commit() {
          await Promise.all(
            [...files].map(([name, parts]) => bucket.put(prefix + name, Buffer.concat(parts))),
          );
        },
        discard: async () => {},
      };
    },
  };

  const connect = ([name, queue]) => [
    name,
    {
      // In batches, so that a sending can be half done.
      async send(bodies) {
        for (let i = 0; i < bodies.length; i += 3)
          await call("sqs send", "send", name, () => queue.send(bodies.slice(i, i + 3)));
      },
      async receive(seconds) {
        await queue.arrival(20);
        return call("sqs receive", "consume", name, () => queue.receive(seconds));
      },
      hide: (message, seconds) => call("sqs hide", "consume", name, () => queue.hide(message, seconds)),
      remove: (message) => call("sqs remove", "consume", name, () => queue.remove(message)),
      counts: () => call("sqs counts", "count", name, queue.counts),
    },
  ];
  const report = (message, fields, metrics) =>
    call("logs report", undefined, "", () => void world.reports.push({ message, ...fields, ...metrics }));
  const cloud = { bucket, queues: Object.fromEntries(Object.entries(world.queues).map(connect)), report };

  /** Gives the work's result, or "killed". */
  const run = (work, timeout) => {
    const cancel = timeout && after(timeout, kill);
    return Promise.race([work(cloud), killed]).finally(cancel);
  };
  return { cloud, run, kill };
}
