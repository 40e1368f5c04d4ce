import type { Addresses, Cloud } from "../cloud.js";
import { log, STACK_VARIABLE, withMetrics } from "../log.js";
import { s3Bucket } from "./s3.js";
import { sqsQueue } from "./sqs.js";

export function connect(addresses: Addresses): Cloud {
  return {
    bucket: s3Bucket(addresses.BucketName),
    queues: {
      work: sqsQueue(addresses.WorkQueueUrl),
      watch: sqsQueue(addresses.WatchQueueUrl),
      dead: sqsQueue(addresses.DeadLetterQueueUrl),
    },
    report: async (message, fields) => log(message, fields),
  };
}

/** The stack gives each function the addresses as environment variables. */
export function connectFunction(): Cloud {
  const stack = process.env[STACK_VARIABLE] ?? "";
  return {
    ...connect(process.env as unknown as Addresses),
    report: async (message, fields, metrics) => log(message, withMetrics(stack, fields, metrics)),
  };
}
