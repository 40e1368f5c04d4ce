export const EXIT = { done: 0, failed: 1, badInput: 2, environment: 3, interrupted: 130 } as const;

/** Ends the process at Ctrl-C, with a word on what happens next. All writes are atomic, so none needs finishing. */
export function onInterrupt(message: string): void {
  process.once("SIGINT", () => {
    console.error(`\n${message}`);
    process.exit(EXIT.interrupted);
  });
}
