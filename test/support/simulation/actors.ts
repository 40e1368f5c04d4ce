/** The real handlers and commands, each in a simulated process with no more than its own permissions. */
import { ACCESS } from "../../../infra/access.js";
import { drain } from "../../../pipeline/cloud/drain.js";
import { aggregator } from "../../../pipeline/cloud/handlers/aggregator.js";
import { deadLetter } from "../../../pipeline/cloud/handlers/dead-letter.js";
import { answer, sqsHandler } from "../../../pipeline/cloud/handlers/handler.js";
import { worker } from "../../../pipeline/cloud/handlers/worker.js";
import { AGGREGATOR, DEFAULT_SIZING } from "../../../pipeline/cloud/sizing.js";
import { pause } from "./clock.js";
import { startProcess } from "./world.js";

export const HANDLERS = { work: worker, watch: aggregator, dead: deadLetter };

const FUNCTIONS = {
  work: { access: ACCESS.worker, timeout: DEFAULT_SIZING.workerTimeout },
  watch: { access: ACCESS.aggregator, timeout: AGGREGATOR.timeout },
  dead: { access: ACCESS.deadLetter, timeout: 60 },
};

async function poll(world, name, handler) {
  const { access, timeout } = FUNCTIONS[name];
  const queue = world.queues[name];
  for (;;) {
    await queue.arrival();
    await pause(0.1);
    const message = queue.receive(6 * timeout);
    if (!message) continue;
    const { id, receipt, body, deliveries, sentAt } = message;
    const attributes = { ApproximateReceiveCount: String(deliveries), SentTimestamp: String(sentAt) };
    const event = { Records: [{ messageId: id, receiptHandle: receipt, body, attributes }] };
    const deadline = Date.now() + 1000 * timeout;
    const context = { getRemainingTimeInMillis: () => deadline - Date.now() };
    const invoke = (cloud) => sqsHandler(handler, cloud)(event, context);
    const response = await startProcess(world, [access]).run(invoke, timeout);
    if (response.batchItemFailures?.length === 0) queue.remove(message);
  }
}

/** Lambda's event source mappings, with two invocations at a time for each queue. */
export function startFunctions(world, handlers = HANDLERS) {
  for (const name of Object.keys(handlers))
    for (const _ of [1, 2]) poll(world, name, handlers[name]).catch((error) => world.violations.push(error));
}

/** `pmlsweep work` */
export function work(world, { forever = false, handlers = HANDLERS } = {}) {
  const accesses = [ACCESS.worker, ACCESS.aggregator, ACCESS.deadLetter, ACCESS.drain];
  return startProcess(world, accesses).run((cloud) => {
    const ask = ({ queue, message }) => answer(handlers[queue], cloud, message);
    const options = { threads: 2, lease: 30, forever, checkCode: async () => {} };
    return drain(cloud, () => ({ ask, close: async () => {} }), options);
  });
}

/** Any other command, or the nightly launcher. */
export const command = (world, action, role = "launcher") => startProcess(world, [ACCESS[role]]).run(action);
