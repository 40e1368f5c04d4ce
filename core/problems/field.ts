/** A solution on nx by ny unknowns, the layers' included: node (i, j) is at 2·(j·nx + i), re then im. */
export interface Field {
  readonly nx: number;
  readonly ny: number;
  /** The unknowns that the layers add at each end in x, and in y. */
  readonly margin: readonly [x: number, y: number];
  readonly values: Float64Array;
}
