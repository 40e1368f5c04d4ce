export type { Complex } from "./complex.js";
export { type Fault, InputError } from "./faults.js";
export { designGrid, type Grid, type GridOptions } from "./grid/design.js";
export type { Interval } from "./grid/intervals.js";
export type { Steps } from "./grid/ladder.js";
