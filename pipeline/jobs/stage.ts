/** A problem made ready for layers: all the work that does not depend on m. It runs in the report's page too. */

import { type Steps, toLadder } from "../../core/layer/ladder.js";
import type { Field } from "../../core/problems/field.js";
import { cellsIn } from "../../core/problems/lattice.js";
import { speedRange } from "../../core/problems/medium.js";
import { edgeSpectrum, insetWarning, type Mesh, meshOf } from "../../core/problems/open/domain.js";
import { solveOpen, validateOpen } from "../../core/problems/open/solve.js";
import { waveguideField } from "../../core/problems/waveguide/field.js";
import { modesOf } from "../../core/problems/waveguide/modes.js";
import { validateWaveguide } from "../../core/problems/waveguide/validate.js";
import { type Media, mediumOf, type Problem } from "../sweep/sweep.js";
import type { Validation } from "./row.js";

export interface Stage {
  /** Of the edge operator, ascending. */
  readonly eigenvalues: Float64Array;
  /** The smallest wave number in the medium, which is the hardest for a graded layer. */
  readonly k: number;
  /** Of an open domain. */
  readonly mesh?: Mesh;
  validate(layer: Steps): Omit<Validation, "covered" | "atFloor">;
  field(layer: Steps): Field;
}

function prepare(problem: Problem, media: Media): Stage {
  const speed = mediumOf(problem.speed, media);
  const k = problem.k / speedRange(speed)[1];
  if (problem.kind === "waveguide") {
    const guide = { ...problem, speed };
    const modes = modesOf(guide);
    return {
      eigenvalues: modes.eigenvalues,
      k,
      validate: (layer) => validateWaveguide(guide, modes, toLadder(layer)),
      field: (layer) => waveguideField(guide, modes, layer),
    };
  }
  const domain = { ...problem, speed };
  const mesh = meshOf(domain);
  const warning = insetWarning(domain, mesh);
  return {
    eigenvalues: edgeSpectrum(mesh),
    k,
    mesh,
    validate: (layer) => ({
      ...validateOpen(mesh, cellsIn(domain.inset, mesh.step), layer),
      exactError: null,
      warning,
    }),
    field: (layer) => solveOpen(mesh, layer),
  };
}

// Jobs come in plan order, so keeping the last stage lets all those of a problem share its eigendecomposition.
let last: { key: string; stage: Stage } | undefined;

export function stageOf(problem: Problem, media: Media): Stage {
  const key = JSON.stringify(problem);
  if (last?.key !== key) {
    last = undefined; // Never two in memory at once.
    last = { key, stage: prepare(problem, media) };
  }
  return last.stage;
}
