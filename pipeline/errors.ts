/** The machine or the cloud is at fault, not the input. The message ends with the remedy. */
export class EnvironmentError extends Error {
  override readonly name = "EnvironmentError";
}

/** The code of a system error, such as ENOENT. */
export function codeOf(error: unknown): string | undefined {
  return error instanceof Error ? (error as NodeJS.ErrnoException).code : undefined;
}

export function isNetworkError(error: unknown): boolean {
  return /^E(CONN|PIPE|TIMEDOUT|NOTFOUND|AI_|HOST|NET)/.test(codeOf(error) ?? "");
}
