/** A standard SQS queue in memory: at least once, in no order, and with counts that lag. */
import { after, elapsed } from "./clock.js";

/** The SDK's error for an answer with this status. */
export const awsError = (httpStatusCode, name) =>
  Object.assign(new Error(name), { name, $metadata: { httpStatusCode } });

const MAX_RECEIVES = 5;

/** `world` has the dice (`random`, `strikes`) and the `faults`. */
export function memoryQueue(world, name, deadLetters) {
  const messages = new Set();
  const history = [{ at: Number.NEGATIVE_INFINITY, waiting: 0, hidden: 0 }];
  const sleepers = new Set();
  let serial = 0;

  const changed = () => {
    const waiting = [...messages].filter(({ hidden }) => !hidden).length;
    history.push({ at: elapsed(), waiting, hidden: messages.size - waiting });
    if (waiting > 0) for (const wake of sleepers) wake();
  };
  const hideFor = (message, seconds) => {
    message.hidden?.();
    message.hidden = after(seconds, () => {
      message.hidden = undefined;
      changed();
    });
    changed();
  };
  const add = (message) => {
    const copy = { ...message, hidden: undefined, receipt: undefined };
    messages.add(copy);
    if (world.strikes("delay")) hideFor(copy, 120 * world.random());
    else changed();
  };
  const held = ({ receipt }) => [...messages].find((message) => message.receipt === receipt);

  return {
    add,
    size: () => messages.size,
    purge() {
      messages.clear();
      changed();
    },
    /** A long poll: it resolves when a message is visible, or after so many seconds. */
    arrival: (seconds) =>
      new Promise((resolve) => {
        if (history.at(-1).waiting > 0) return resolve();
        const wake = () => {
          sleepers.delete(wake);
          cancel?.();
          resolve();
        };
        const cancel = seconds && after(seconds, wake);
        sleepers.add(wake);
      }),
    send(bodies) {
      for (const body of bodies) {
        if (world.strikes(name === "watch" ? "lostWatch" : "lost")) continue;
        add({ id: `${name}-${serial++}`, body, deliveries: 0, sentAt: Date.now() });
      }
    },
    receive(seconds) {
      const visible = [...messages].filter(({ hidden }) => !hidden);
      const message = visible[Math.floor(world.random() * visible.length)];
      if (!message) return undefined;
      if (deadLetters && message.deliveries === MAX_RECEIVES) {
        messages.delete(message);
        changed();
        if (!world.strikes("lost")) after(5 * world.random(), () => deadLetters.add(message));
        return undefined;
      }
      // A copy on another of SQS's servers, which outlives the deletion of this one.
      if (!message.copied && world.strikes("duplicate")) add(Object.assign(message, { copied: true }));
      message.deliveries++;
      message.receipt = `receipt-${serial++}`;
      hideFor(message, seconds);
      const { id, receipt, body, deliveries, sentAt } = message;
      return { id, receipt, body, deliveries, sentAt };
    },
    hide(delivery, seconds) {
      if (!(Number.isInteger(seconds) && seconds >= 0)) world.violations.push(`hidden for ${seconds} s`);
      const message = held(delivery);
      if (!message?.hidden) throw awsError(400, "MessageNotInflight");
      hideFor(message, seconds);
    },
    /** With a receipt that has lapsed, it succeeds and deletes nothing. */
    remove(delivery) {
      messages.delete(held(delivery));
      changed();
    },
    counts() {
      const then = elapsed() - (world.faults.lag ?? 0);
      const { waiting, hidden } = history.findLast(({ at }) => at <= then);
      return { waiting, hidden };
    },
  };
}
