export {
  type AxisOptions,
  appendLayer,
  type SecondDifference,
  type StretchFactors,
  stretchFactors,
} from "./axis.js";
export type { Complex } from "./complex.js";
export {
  designPreciseGrid,
  type PreciseComplex,
  type PreciseGrid,
  type PreciseGridOptions,
} from "./decimal/design.js";
export { designGrid, type GridOptions, type SpectrumOptions } from "./design-grid.js";
export { type Fault, InputError } from "./faults.js";
export type { Convention } from "./grid/convention.js";
export type { Grid } from "./grid/design.js";
export type { Interval } from "./grid/intervals.js";
export type { Steps } from "./grid/ladder.js";
export { type PartialFractions, partialFractions } from "./grid/poles.js";
export type { SpectrumGrid } from "./spectrum/design.js";
