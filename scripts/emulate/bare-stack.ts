import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import {
  CloudFormationClient,
  CreateStackCommand,
  waitUntilStackCreateComplete,
} from "@aws-sdk/client-cloudformation";
import { CLIENT_OPTIONS } from "../../pipeline/cloud/aws/client.js";
import type { Emulator } from "./server.js";

/** The template of the stack without its functions. Having no assets, it needs no bootstrap. */
export function bareTemplate(): string {
  const CDK_OUTDIR = mkdtempSync(join(tmpdir(), "pmlsweep-cdk-"));
  try {
    const env = { ...process.env, CDK_OUTDIR, CDK_CONTEXT_JSON: '{"functions":false}' };
    execFileSync(process.execPath, ["dist/infra/app.js"], { env });
    const { Resources, Outputs } = JSON.parse(
      readFileSync(join(CDK_OUTDIR, "pmlsweep.template.json"), "utf8"),
    );
    return JSON.stringify({ Resources, Outputs });
  } finally {
    rmSync(CDK_OUTDIR, { recursive: true, force: true });
  }
}

export async function createStack(
  { env }: Pick<Emulator, "env">,
  StackName: string,
  TemplateBody: string,
): Promise<void> {
  const credentials = { accessKeyId: env.AWS_ACCESS_KEY_ID, secretAccessKey: env.AWS_SECRET_ACCESS_KEY };
  const client = new CloudFormationClient({
    ...CLIENT_OPTIONS,
    endpoint: env.AWS_ENDPOINT_URL,
    region: env.AWS_REGION,
    credentials,
  });
  await client.send(new CreateStackCommand({ StackName, TemplateBody, Capabilities: ["CAPABILITY_IAM"] }));
  await waitUntilStackCreateComplete({ client, maxWaitTime: 180, minDelay: 0.2, maxDelay: 1 }, { StackName });
}
