import type { z } from "zod";
import { waveguideFaults } from "../../core/waveguide/guide.js";
import type { Path, Report } from "./document.js";
import type * as schema from "./schema.js";
import type { ProblemAxes } from "./sweep.js";
import { type Check, checkedValues, positive } from "./values.js";

const MAX_CELLS = 1e6;

const cellCount: Check = (cells) =>
  Number.isInteger(cells) && cells >= 2 && cells <= MAX_CELLS
    ? undefined
    : `must be a whole number from 2 to ${MAX_CELLS}, not ${cells}`;

/** Checks a problem at every k and number of cells. A field is reported for the first pair at which it fails. */
export function checkProblem(
  written: z.output<typeof schema.problem>,
  path: Path,
  report: Report,
): ProblemAxes | undefined {
  const ks = checkedValues(written.k, positive, [...path, "k"], report);
  const cellCounts = checkedValues(written.cells, cellCount, [...path, "cells"], report);
  const { kind, height, length = height, source } = written;

  let sized = true;
  for (const field of ["height", "length"] as const) {
    const cause = positive(written[field] ?? 1);
    if (cause) report([...path, field], cause);
    sized &&= !cause;
  }
  if (!sized) return undefined;

  const problem = { kind, height, length, source, k: ks, cells: cellCounts };
  const reported = new Set<string>();
  for (const k of ks) {
    for (const cells of cellCounts) {
      for (const { field, message } of waveguideFaults({ ...problem, k, cells })) {
        if (!reported.has(field)) report([...path, ...field.split(".")], message);
        reported.add(field);
      }
    }
  }
  return problem;
}
