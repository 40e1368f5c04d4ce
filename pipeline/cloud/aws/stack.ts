/** Finds the deployed stack by its name, and says what to do when AWS refuses. */
import { CloudFormationClient, DescribeStacksCommand } from "@aws-sdk/client-cloudformation";
import { codeHash } from "#built/code-hash";
import { codeOf, EnvironmentError, isNetworkError } from "../../errors.js";
import type { Addresses, Cloud } from "../cloud.js";
import type { Sizing } from "../sizing.js";
import { CLIENT_OPTIONS, statusOf } from "./client.js";
import { connect } from "./connect.js";

export interface StackOutputs extends Addresses {
  readonly CodeHash: string;
  /** A Sizing, as JSON. */
  readonly Sizing: string;
}

export interface Deployment extends Cloud {
  readonly outputs: StackOutputs;
  readonly sizing: Sizing;
}

function remedyFor(error: Error, stack: string): string | undefined {
  const { name, message } = error;
  const signIn = "run `aws configure` or `aws sso login`, or set AWS_PROFILE";
  if (name.endsWith("ProviderError")) return `no AWS credentials were found: ${signIn}`;
  if (
    /^(ExpiredToken|InvalidClientTokenId|InvalidAccessKeyId|SignatureDoesNotMatch|UnrecognizedClient)/.test(
      name,
    )
  ) {
    return `AWS rejected the credentials (${message}): ${signIn}`;
  }
  if (message.includes("Region is missing"))
    return "no AWS region is set: set AWS_REGION to the stack's region";
  if (name.includes("AccessDenied") || statusOf(error) === 403) {
    const policy = `the policy that the stack "${stack}" outputs as LauncherPolicyArn (for \`work\`, WorkPolicyArn)`;
    return `permission denied (${message}): attach ${policy} to your user or role`;
  }
  if (name === "ValidationError" && message.includes("does not exist")) {
    return `there is no stack "${stack}" in this account and region: deploy it with \`npx cdk deploy\`, or check --stack and AWS_REGION`;
  }
  if (name === "TimeoutError" || isNetworkError(error)) {
    const endpoint = process.env.AWS_ENDPOINT_URL;
    const check = endpoint
      ? `start the emulator at ${endpoint}, or unset AWS_ENDPOINT_URL`
      : "check the network";
    return `AWS cannot be reached (${message || codeOf(error)}): ${check}`;
  }
  if (!("$metadata" in error)) return undefined;
  return `AWS answered ${name} (${message}): try again, and if it persists redeploy with \`npx cdk deploy\``;
}

async function stackOutputs(stack: string): Promise<StackOutputs> {
  const client = new CloudFormationClient({ ...CLIENT_OPTIONS, maxAttempts: 3 });
  const { Stacks = [] } = await client.send(new DescribeStacksCommand({ StackName: stack }));
  const outputs = Object.fromEntries(
    (Stacks[0]?.Outputs ?? []).map(({ OutputKey, OutputValue }) => [OutputKey, OutputValue]),
  );
  if (outputs.CodeHash && outputs.Sizing) return outputs;
  const status = Stacks[0]?.StackStatus;
  throw new EnvironmentError(
    `the stack "${stack}" (${status}) has no pmlsweep outputs: finish \`npx cdk deploy\`, or check --stack`,
  );
}

export async function withStack<T>(stack: string, work: (deployment: Deployment) => Promise<T>): Promise<T> {
  try {
    const outputs = await stackOutputs(stack);
    return await work({ ...connect(outputs), outputs, sizing: JSON.parse(outputs.Sizing) });
  } catch (error) {
    const remedy = error instanceof Error && remedyFor(error, stack);
    throw remedy ? new EnvironmentError(remedy, { cause: error }) : error;
  }
}

/** Shards are keyed by code, so whoever plans or computes them must have the deployed worker's. */
export function checkSameCode({ outputs }: Deployment): void {
  if (outputs.CodeHash === codeHash) return;
  throw new EnvironmentError(
    `this pmlsweep's code (${codeHash}) is not the deployed worker's (${outputs.CodeHash}): ` +
      "run `npx cdk deploy`, or use the version that is deployed",
  );
}
