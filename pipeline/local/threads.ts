import { once } from "node:events";
import { Worker } from "node:worker_threads";

export interface Thread<Question, Reply> {
  /** Rejects if the thread dies. The next question starts another. */
  ask(question: Question): Promise<Reply>;
  close(): Promise<void>;
}

/** A worker thread that answers one message at a time. It starts at the first question. */
export function thread<Question, Reply>(module: URL, workerData: unknown): Thread<Question, Reply> {
  let worker: Worker | undefined;
  return {
    async ask(question) {
      worker ??= new Worker(module, { workerData }).on("error", () => {
        worker = undefined;
      });
      worker.postMessage(question);
      return (await once(worker, "message"))[0];
    },
    async close() {
      await worker?.terminate();
    },
  };
}

/** Like Promise.all, but no lane is left running when the first error is thrown. */
export async function allLanes(lanes: readonly Promise<void>[]): Promise<void> {
  for (const result of await Promise.allSettled(lanes)) if (result.status === "rejected") throw result.reason;
}
