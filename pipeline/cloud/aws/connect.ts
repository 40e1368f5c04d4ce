import type { Addresses, Cloud } from "../cloud.js";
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
  };
}

/** The stack gives each function the addresses as environment variables. */
export function connectFunction(): Cloud {
  return connect(process.env as unknown as Addresses);
}
