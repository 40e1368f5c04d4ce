import { type Grid, zolotarevGrid } from "../../core/grid/design.js";
import { type GradedGrid, gradedGrid } from "../../core/grid/graded.js";
import { enclose } from "../../core/grid/intervals.js";
import { type SpectrumGrid, spectrumGrid } from "../../core/spectrum/design.js";
import type { CaseSpec } from "./cases.js";
import type { Stage } from "./stage.js";

export type AnyGrid = Grid | SpectrumGrid | GradedGrid;

/** A case's layer in float64. The sweep file's checks have seen to it that a stage is there where one is needed. */
export function designFor(
  { intervals, method, step }: Pick<CaseSpec, "intervals" | "method" | "step">,
  m: number,
  stage?: Pick<Stage, "eigenvalues" | "k">,
): AnyGrid {
  const { eigenvalues, k } = stage ?? { eigenvalues: new Float64Array(0), k: 0 };
  if (method.kind === "spectrum") return spectrumGrid(eigenvalues, m, step);
  const ends = intervals === "auto" ? enclose(eigenvalues) : intervals;
  return method.kind === "graded" ? gradedGrid(ends, m, step, k, method) : zolotarevGrid(ends, m, step);
}
