import { enclose } from "../../core/layer/intervals.js";
import { type Grid, zolotarevDesigner } from "../../core/layer/layer.js";
import type { Designer } from "../../core/layer/tolerance.js";
import { type GradedGrid, gradedGrid } from "../../core/methods/graded/index.js";
import { type SpectrumGrid, spectrumDesigner } from "../../core/methods/spectrum/index.js";
import type { CaseSpec } from "./cases.js";
import type { Stage } from "./stage.js";

export type AnyGrid = Grid | SpectrumGrid | GradedGrid;

type Spec = Pick<CaseSpec, "intervals" | "method" | "step">;

/** A case's layers in float64. The sweep file's checks have seen to it that a stage is there where one is needed. */
export function designerFor(
  { intervals, method, step }: Spec,
  stage?: Pick<Stage, "eigenvalues" | "k">,
): Designer<AnyGrid> {
  const { eigenvalues, k } = stage ?? { eigenvalues: new Float64Array(0), k: 0 };
  if (method.kind === "spectrum") return spectrumDesigner(eigenvalues, step);
  const ends = intervals === "auto" ? enclose(eigenvalues) : intervals;
  return method.kind === "graded"
    ? { design: (m) => gradedGrid(ends, m, step, k, method) }
    : zolotarevDesigner(ends, step);
}

export function designFor(spec: Spec, m: number, stage?: Stage): AnyGrid {
  return designerFor(spec, stage).design(m);
}
