/** Reads the values of `grid`'s flags, and keeps their faults so that all are reported together. */
import { type Fault, InputError, refuse } from "../../core/faults.js";
import { readNumber } from "../../formats/expression.js";
import { messageOf } from "../../pipeline/errors.js";
import type { Check } from "../../pipeline/sweep/values.js";

export type Flags = Readonly<Record<string, string | undefined>>;

export interface FlagReader {
  readonly flags: Flags;
  given(name: string): boolean;
  fault(name: string, message: string | undefined): void;
  /** Undefined if the flag is absent or faulty. */
  number(name: string, check: Check): number | undefined;
  /** Exactly as many numbers as `shape`, such as "low,high", has names. */
  numbers(name: string, shape: string, text?: string): number[] | undefined;
  /** The result of `work`, or undefined once the faults that it threw are kept. */
  attempt<T>(work: () => T): T | undefined;
  /** Faults of the library, which names fields where the user typed flags. */
  adopt(faults: readonly Fault[]): void;
  stopAtFaults(): void;
}

export function flagName(field: string): string {
  return `--${field.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

export function flagReader(flags: Flags): FlagReader {
  const faults: Fault[] = [];
  const fault = (name: string, message: string | undefined): void => {
    if (message) faults.push({ field: flagName(name), message });
  };
  const parse = (name: string, parts: readonly string[]): number[] | undefined => {
    try {
      return parts.map(readNumber);
    } catch (error) {
      return void fault(name, messageOf(error));
    }
  };
  return {
    flags,
    given: (name) => flags[name] !== undefined,
    fault,
    number(name, check) {
      const text = flags[name];
      const value = text === undefined ? undefined : parse(name, [text])?.[0];
      const cause = value === undefined ? undefined : check(value);
      fault(name, cause);
      return cause ? undefined : value;
    },
    numbers(name, shape, text = flags[name]) {
      const parts = text
        ?.trim()
        .replace(/^\[(.*)\]$/, "$1")
        .split(/[,;]/);
      if (!parts || parts.length === shape.split(",").length) return parts && parse(name, parts);
      return void fault(name, `must be ${shape}, with a point for decimals`);
    },
    attempt(work) {
      try {
        return work();
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        return void faults.push(...error.faults);
      }
    },
    adopt(found) {
      for (const { field, message } of found) fault(field, message);
    },
    stopAtFaults: () => refuse(faults),
  };
}
