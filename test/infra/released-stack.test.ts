/** A deploy over the released stack must keep its data, its messages, and the policies that users have attached. */
import { Template } from "aws-cdk-lib/assertions";
import { expect, it } from "vitest";
import { buildApp } from "../../infra/build-app.js";

/** The properties of which CloudFormation's reference says "Update requires: Replacement". */
const REPLACING = {
  "AWS::S3::Bucket": ["BucketName", "BucketNamePrefix", "BucketNamespace"],
  "AWS::SQS::Queue": ["QueueName", "FifoQueue"],
  "AWS::IAM::ManagedPolicy": ["ManagedPolicyName", "Description", "Path"],
};

/** From the template of commit 13721cf. */
const RELEASED = {
  StorageBucket5CB7C8EA: { Type: "AWS::S3::Bucket", DeletionPolicy: "Retain" },
  StorageWorkD07184AE: { Type: "AWS::SQS::Queue", DeletionPolicy: "Delete" },
  StorageWatch14C4663A: { Type: "AWS::SQS::Queue", DeletionPolicy: "Delete" },
  StorageDeadLetters7E9D471E: { Type: "AWS::SQS::Queue", DeletionPolicy: "Delete" },
  LauncherPolicy9EFD249D: {
    Type: "AWS::IAM::ManagedPolicy",
    Description: "Launch, follow, fetch, cancel and retry runs",
    Path: "/",
  },
  WorkPolicy1EDB0556: {
    Type: "AWS::IAM::ManagedPolicy",
    Description: "Drain the queues with pmlsweep work",
    Path: "/",
  },
};

it.each([{}, { functions: "false" }])(
  "with the settings %j, a deploy replaces neither the bucket, the queues nor the two policies",
  (context) => {
    const { Resources } = Template.fromStack(buildApp({ context }).node.findChild("pmlsweep")).toJSON();
    const identityOf = ({ Type, DeletionPolicy, Properties } = {}) => ({
      Type,
      DeletionPolicy,
      ...Object.fromEntries((REPLACING[Type] ?? []).map((name) => [name, Properties[name]])),
    });
    const ids = Object.keys(RELEASED);
    expect(Object.fromEntries(ids.map((id) => [id, identityOf(Resources[id])]))).toEqual(RELEASED);
  },
);
