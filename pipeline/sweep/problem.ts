import type { z } from "zod";
import type { Fault } from "../../core/faults.js";
import { speedRange, thinRegionWarning, uniform } from "../../core/problems/medium.js";
import { insetWarning, meshOf, openFaults } from "../../core/problems/open/domain.js";
import { waveguideFaults } from "../../core/problems/waveguide/guide.js";
import { greatest, least } from "../../core/solvers/extremes.js";
import { readProfile, readSpeedGrid } from "../../formats/read/speed-file.js";
import type { Context } from "./context.js";
import type { Path } from "./document.js";
import type * as schema from "./schema.js";
import { checkedSpeed } from "./speed.js";
import { mediumOf, type ProblemAxes } from "./sweep.js";
import { cellCount, checkedValues, positive } from "./values.js";

type Written = z.output<typeof schema.problem>;

/** Larger meshes are not built for a warning's sake; the planner refuses them anyway. */
const MAX_NODES_INSPECTED = 5e6;

function withDefaults(written: Written, axes: Pick<ProblemAxes, "k" | "cells" | "speed">): ProblemAxes {
  const { height, source } = written;
  if (written.kind === "waveguide") {
    return {
      kind: "waveguide",
      height,
      length: written.length ?? height,
      walls: written.walls ?? "dirichlet",
      source,
      ...axes,
    };
  }
  const width = written.width ?? height;
  return {
    kind: "open",
    height,
    width,
    inset: written.inset ?? Math.min(width, height) / 10,
    source,
    ...axes,
  };
}

/** Checks a problem at every k and number of cells. A field is reported for the first pair at which it fails. */
export function checkProblem(written: Written, path: Path, context: Context): ProblemAxes | undefined {
  const { report, warn, media } = context;
  const k = checkedValues(written.k, positive, [...path, "k"], report);
  const cells = checkedValues(written.cells, cellCount, [...path, "cells"], report);
  const badSizes = Object.entries(written).filter(([field, value]) => {
    const cause = ["height", "length", "width", "inset"].includes(field) && positive(value as number);
    if (cause) report([...path, field], cause);
    return cause;
  });
  if (badSizes.length > 0) return undefined;

  const { height } = written;
  const speed =
    written.kind === "open"
      ? checkedSpeed(
          written.speed,
          { x: written.width ?? height, y: height },
          readSpeedGrid,
          [...path, "speed"],
          context,
        )
      : checkedSpeed(
          written.speed,
          { y: height },
          (file, bytes) => readProfile(file, bytes, height),
          [...path, "speed"],
          context,
        );
  const problem = withDefaults(written, { k, cells, speed: speed ?? { background: 1, regions: [] } });
  const medium = mediumOf(problem.speed, media);
  const slowest = uniform(speedRange(medium)[0]);
  const faultsAt = (at: { k: number; cells: number }): Fault[] =>
    problem.kind === "open"
      ? openFaults({ ...problem, ...at, speed: slowest })
      : waveguideFaults({ ...problem, ...at, speed: medium });

  // Without a sound speed, nothing can be said of the wavelength.
  const reported = new Set<string>(speed ? [] : ["k", "cells"]);
  for (const eachK of k) {
    for (const eachCells of cells) {
      for (const { field, message } of faultsAt({ k: eachK, cells: eachCells })) {
        if (!reported.has(field)) report([...path, ...field.split(".")], message);
        reported.add(field);
      }
    }
  }
  const thin = thinRegionWarning(medium, height / least(cells));
  if (thin) warn([...path, "speed"], thin);
  const finest = greatest(cells);
  if (
    problem.kind === "open" &&
    reported.size === 0 &&
    finest ** 2 * (problem.width / height) < MAX_NODES_INSPECTED
  ) {
    const domain = { ...problem, k: k[0], cells: finest, speed: medium };
    const warning = insetWarning(domain, meshOf(domain));
    if (warning) warn([...path, "inset"], warning);
  }
  return problem;
}
