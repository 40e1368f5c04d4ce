import { Duration, RemovalPolicy, Validations } from "aws-cdk-lib";
import { BlockPublicAccess, Bucket, BucketEncryption } from "aws-cdk-lib/aws-s3";
import { Queue, QueueEncryption } from "aws-cdk-lib/aws-sqs";
import { Construct } from "constructs";
import type { Addresses, QueueName } from "../pipeline/cloud/cloud.js";

export interface StorageProps {
  /** The timeout, in seconds, of the function that reads each queue. */
  readonly timeouts: Readonly<Record<QueueName, number>>;
}

/** All of the stack's state: the bucket and the three queues. */
export class Storage extends Construct {
  readonly bucket: Bucket;
  readonly queues: Readonly<Record<QueueName, Queue>>;
  readonly addresses: Addresses;

  constructor(scope: Construct, id: string, { timeouts }: StorageProps) {
    super(scope, id);
    this.bucket = new Bucket(this, "Bucket", {
      blockPublicAccess: BlockPublicAccess.BLOCK_ALL,
      encryption: BucketEncryption.S3_MANAGED,
      enforceSSL: true,
      removalPolicy: RemovalPolicy.RETAIN,
      lifecycleRules: [
        // Shards can be recomputed, and every row of theirs is in a run's results.
        { id: "shards", prefix: "shards/", expiration: Duration.days(30) },
        { id: "uploads", abortIncompleteMultipartUploadAfter: Duration.days(1) },
      ],
    });
    Validations.of(this.bucket).acknowledge({
      id: "AwsSolutions-S1",
      reason: "The bucket holds reproducible numerical results; access logs would double a run's requests.",
    });

    const queue = (name: string, timeout: number, deadLetters?: Queue): Queue =>
      new Queue(this, name, {
        encryption: QueueEncryption.SQS_MANAGED,
        enforceSSL: true,
        retentionPeriod: Duration.days(14),
        visibilityTimeout: Duration.seconds(6 * timeout),
        deadLetterQueue: deadLetters && { queue: deadLetters, maxReceiveCount: 5 },
      });
    const dead = queue("DeadLetters", timeouts.dead);
    this.queues = { dead, work: queue("Work", timeouts.work, dead), watch: queue("Watch", timeouts.watch) };
    Validations.of(this.queues.watch).acknowledge({
      id: "AwsSolutions-SQS3",
      reason:
        "A watch message is delivered again by design until its run ends; the aggregator bounds its life.",
    });

    this.addresses = {
      BucketName: this.bucket.bucketName,
      WorkQueueUrl: this.queues.work.queueUrl,
      WatchQueueUrl: this.queues.watch.queueUrl,
      DeadLetterQueueUrl: dead.queueUrl,
    };
  }
}
