import { setTimeout as sleep } from "node:timers/promises";

// The SDK is pinned to releases that support Node 20, so its warning about later ones does not apply.
process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED ??= "true";

export const CLIENT_OPTIONS = {
  maxAttempts: 6,
  requestHandler: { connectionTimeout: 10_000, socketTimeout: 60_000 },
};

export function statusOf(error: unknown): number | undefined {
  return (error as { $metadata?: { httpStatusCode?: number } } | undefined)?.$metadata?.httpStatusCode;
}

/** Repeats what the SDK does not, with exponential back-off and jitter. */
export async function persist<T>(
  attempt: () => Promise<T>,
  isPassing: (error: unknown) => boolean,
): Promise<T> {
  for (let tries = 1; ; tries++) {
    try {
      return await attempt();
    } catch (error) {
      if (tries === 8 || !isPassing(error)) throw error;
      await sleep(Math.random() * 25 * 2 ** tries);
    }
  }
}
