import { type Fault, refuse } from "../../core/faults.js";
import { caseCount, specAt } from "../jobs/cases.js";
import { jobCost, MAX_OPEN_MEMORY } from "../jobs/cost.js";
import { caseNames } from "../jobs/names.js";
import type { LoadedSweep } from "../sweep/load.js";
import { duration, quoted, size } from "../wording.js";

/** The most that one job may take where it is to run. */
export interface Capacity {
  readonly seconds: number;
  readonly memory: number;
  /** "this machine" */
  readonly place: string;
  readonly remedy: string;
}

/** Refuses a sweep with a job that would not fit. Cost grows with m, so each case is tried at its largest. */
export function checkFit({ sweep, sizePlace }: LoadedSweep, capacity: Capacity): void {
  const faults = new Map<string, Fault>();
  sweep.families.forEach((family, position) => {
    const m = Math.max(...family.m);
    const room = Math.min(
      capacity.memory,
      family.problem?.kind === "open" ? MAX_OPEN_MEMORY : capacity.memory,
    );
    // Without a problem, every case of a family costs the same.
    const cases = family.problem ? caseCount(family) : 1;
    for (let index = 0; index < cases; index++) {
      const cost = jobCost(specAt(family, index), m);
      const [seconds, memory] = [cost.seconds + cost.setup, cost.memory];
      if (memory <= room && seconds <= capacity.seconds) continue;
      const [needs, has] =
        memory > room
          ? [`${size(memory)} of memory`, size(room)]
          : [duration(seconds), duration(capacity.seconds)];
      const job = `${quoted(caseNames(family)(index))} at m = ${m}`;
      const field = sizePlace(position);
      const message = `${job} needs about ${needs}, and ${capacity.place} allows ${has}: ${capacity.remedy}`;
      if (!faults.has(field)) faults.set(field, { field, message });
      break;
    }
  });
  refuse([...faults.values()]);
}
