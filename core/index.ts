export { designGrid, type GridOptions, type SpectrumOptions } from "./design-grid.js";
export { type Fault, InputError } from "./faults.js";
export {
  type AxisOptions,
  appendLayer,
  type SecondDifference,
  type StretchFactors,
  stretchFactors,
} from "./layer/axis.js";
export type { Convention } from "./layer/convention.js";
export type { Interval } from "./layer/intervals.js";
export type { Steps } from "./layer/ladder.js";
export type { Grid } from "./layer/layer.js";
export { type PartialFractions, partialFractions } from "./layer/poles.js";
export type { SpectrumGrid } from "./methods/spectrum/index.js";
export {
  designPreciseGrid,
  type PreciseComplex,
  type PreciseGrid,
  type PreciseGridOptions,
} from "./methods/zolotarev/decimal/layer.js";
export type { Complex } from "./solvers/complex.js";
