/** Delivering a message to its handler, the same on Lambda and under `pmlsweep work`. */
import type { SQSBatchResponse, SQSEvent } from "aws-lambda";
import { messageOf } from "../../errors.js";
import type { Cloud, Message, QueueName } from "../cloud.js";
import { log } from "../log.js";

/** "done" has the message deleted; otherwise it is delivered again after so many seconds. */
export type Answer = "done" | { readonly againIn: number; readonly otherCode?: boolean };

export interface Handler {
  readonly queue: QueueName;
  handle(cloud: Cloud, message: Message): Promise<Answer>;
}

/** Never throws. After an error the waits grow, so five deliveries outlast an outage of several minutes. */
export async function answer(handler: Handler, cloud: Cloud, message: Message): Promise<Answer> {
  try {
    return await handler.handle(cloud, message);
  } catch (error) {
    const { id, body, deliveries } = message;
    log(
      "the handler failed",
      { id, body: body.slice(0, 200), deliveries, error: messageOf(error) },
      { HandlerErrors: 1 },
    );
    return { againIn: Math.min(5 * 3 ** (deliveries - 1), 300) };
  }
}

/** A Lambda handler with a partial batch response: only the messages that are not done come back. */
export function sqsHandler(handler: Handler, cloud: Cloud): (event: SQSEvent) => Promise<SQSBatchResponse> {
  return async ({ Records }) => {
    const batchItemFailures = [];
    for (const { messageId, receiptHandle, body, attributes } of Records) {
      const deliveries = Number(attributes.ApproximateReceiveCount);
      const message = {
        id: messageId,
        receipt: receiptHandle,
        body,
        deliveries,
        sentAt: Number(attributes.SentTimestamp),
      };
      const result = await answer(handler, cloud, message);
      if (result === "done") continue;
      batchItemFailures.push({ itemIdentifier: messageId });
      // Should this fail, the queue's own timeout brings the message back.
      await cloud.queues[handler.queue].hide(message, result.againIn).catch(() => {});
    }
    return { batchItemFailures };
  };
}

/** Keeps a message that nothing can be done with, so that dropping it loses nothing. */
export async function reject({ bucket }: Cloud, { id, body }: Message): Promise<Answer> {
  const key = `rejected/${encodeURIComponent(id)}`;
  await bucket.put(key, body);
  log("kept a message that names no work", { key });
  return "done";
}
