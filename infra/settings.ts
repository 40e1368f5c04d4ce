/** The stack's settings, from CDK context: `npx cdk deploy -c concurrency=100`, or "context" in cdk.json. */
import { z } from "zod";
import { InputError } from "../core/faults.js";
import { DEFAULT_SIZING, DEFAULT_STACK } from "../pipeline/cloud/sizing.js";

function whole(min: number, max: number): z.ZodNumber {
  const error = `must be a whole number from ${min} to ${max}`;
  return z.coerce.number({ error }).int(error).min(min, error).max(max, error) as z.ZodNumber;
}

const schema = z.object({
  stackName: z
    .string()
    .regex(/^[A-Za-z][A-Za-z0-9-]*$/, "must be a letter, then letters, digits and hyphens")
    .default(DEFAULT_STACK),
  workerMemory: whole(512, 10240).default(DEFAULT_SIZING.workerMemory),
  workerTimeout: whole(10, 900).default(DEFAULT_SIZING.workerTimeout),
  concurrency: whole(2, 1000).default(DEFAULT_SIZING.concurrency),
  alertEmail: z.email("must be an email address").optional(),
  /** Without functions there are only the bucket and the queues, for `pmlsweep work` to drain. */
  functions: z.preprocess(String, z.stringbool({ error: "must be true or false" })).default(true),
});

export type Settings = z.output<typeof schema>;

export function readSettings(context: (key: string) => unknown): Settings {
  const result = schema.safeParse(
    Object.fromEntries(Object.keys(schema.shape).map((key) => [key, context(key)])),
  );
  if (result.success) return result.data;
  throw new InputError(
    result.error.issues.map(({ path, message }) => ({ field: `-c ${path.join(".")}`, message })),
  );
}
