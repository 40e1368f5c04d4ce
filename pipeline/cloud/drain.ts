/** Stands in for Lambda's event source mappings: it polls the queues, and runs the handlers on threads. */
import { messageOf } from "../errors.js";
import { allLanes, thread } from "../local/threads.js";
import { type Addresses, type Cloud, type Message, QUEUES, type QueueName } from "./cloud.js";
import type { Answer } from "./handlers/handler.js";
import { log } from "./log.js";

export interface DrainOptions {
  readonly threads: number;
  /** A message is hidden for this many seconds at a time, so a killed process gives it back soon. */
  readonly lease: number;
  /** Keep polling when the queues are empty. */
  readonly forever?: boolean;
  /** Called at a shard of other code. It throws if this process is the outdated one, which would else use up the shard's deliveries. */
  checkCode(): Promise<void>;
}

/** Resolves with the number of messages that were finished. */
export async function drain(
  { queues }: Cloud,
  addresses: Addresses,
  { threads, lease, forever, checkCode }: DrainOptions,
): Promise<number> {
  let finished = 0;
  let stopping = false;
  let emptyLooks = 0;

  const lane = async (queue: QueueName): Promise<void> => {
    const source = queues[queue];
    const handlers = thread<{ queue: QueueName; message: Message }, Answer>(
      new URL("./drain-thread.js", import.meta.url),
      addresses,
    );
    try {
      while (!stopping) {
        const message = await source.receive(lease);
        if (!message) {
          if (forever || queue !== "watch") continue;
          const depths = await Promise.all(QUEUES.map((name) => queues[name].depth()));
          // The counts are approximate, and miss a message that is passing from one queue to another.
          emptyLooks = depths.every((depth) => depth === 0) ? emptyLooks + 1 : 0;
          stopping ||= emptyLooks === 2;
          continue;
        }
        const heartbeat = setInterval(() => source.hide(message, lease).catch(() => {}), (1000 * lease) / 3);
        const result = await handlers.ask({ queue, message }).catch((error): Answer => {
          log("a thread died", { id: message.id, error: messageOf(error) });
          return { againIn: 1 };
        });
        clearInterval(heartbeat);
        // A receipt lapses if the message was delivered elsewhere meanwhile, and then that delivery settles it.
        await (result === "done" ? source.remove(message) : source.hide(message, result.againIn)).catch(
          (error) => log("could not settle a message", { id: message.id, error: messageOf(error) }),
        );
        if (result === "done") finished++;
        else if (result.otherCode) await checkCode();
      }
    } finally {
      stopping = true;
      await handlers.close();
    }
  };

  await allLanes([lane("watch"), lane("dead"), ...Array.from({ length: threads }, () => lane("work"))]);
  return finished;
}
