import { brief } from "../../core/faults.js";
import type { Axis } from "./axis.js";
import type { Path, Report } from "./document.js";

/** A check gives the cause for refusing a value, or undefined. */
export type Check = (value: number) => string | undefined;

export const positive: Check = (value) =>
  value >= 1e-25 && value <= 1e25 ? undefined : `must be positive (from 1e-25 to 1e25), not ${brief(value)}`;

const MAX_CELLS = 1e6;

export const cellCount: Check = (cells) =>
  Number.isInteger(cells) && cells >= 2 && cells <= MAX_CELLS
    ? undefined
    : `must be a whole number from 2 to ${MAX_CELLS}, not ${cells}`;

/** The axis's values that pass the check. Each of the others is reported, once for each place in the file. */
export function checkedValues(axis: Axis, check: Check, path: Path, report: Report): number[] {
  const values = axis.values();
  if (values.length === 1 && check(values[0]) === undefined) return values;
  const seen = new Set<number>();
  let lastPlace: string | undefined;
  return values.filter((value, index) => {
    const cause = check(value) ?? (seen.has(value) ? `${brief(value)} is given twice` : undefined);
    seen.add(value);
    if (cause === undefined) return true;
    const place = axis.pathOf(index);
    if (place.join() !== lastPlace) report([...path, ...place], cause);
    lastPlace = place.join();
    return false;
  });
}
