/** One thing wrong with an input: the field that holds it, and the cause. */
export interface Fault {
  readonly field: string;
  readonly message: string;
}

/** The input was refused before any work. `faults` lists everything that is wrong with it. */
export class InputError extends Error {
  override readonly name = "InputError";

  constructor(readonly faults: readonly Fault[]) {
    super(faults.map(({ field, message }) => `${field}: ${message}`).join("\n"));
  }
}

/** A fault for `field` if there is a message, so that checks can be spread into one list. */
export function faultAt(field: string, message: string | undefined): Fault[] {
  return message === undefined ? [] : [{ field, message }];
}

export function refuse(faults: readonly Fault[]): void {
  if (faults.length > 0) throw new InputError(faults);
}

/** A number as a message shows it: six significant digits at most. */
export function brief(value: number): string {
  const rounded = Number(value.toPrecision(6));
  return Math.abs(rounded) >= 1e6 || (rounded !== 0 && Math.abs(rounded) < 1e-3)
    ? rounded.toExponential().replace("e+", "e")
    : String(rounded);
}
