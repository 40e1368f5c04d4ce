/** Gathers a heat map wherever two axes besides m vary. The entries of `intervals` count as an axis. */
import { pointAt } from "../jobs/cases.js";
import { caseNames, shortName, valueText } from "../jobs/names.js";
import { achievedError } from "../jobs/row.js";
import type { CaseResults } from "../results/file.js";
import { TOLERANCES } from "../results/summary.js";
import type { Family, Sweep } from "../sweep/sweep.js";
import { type HeatMap, rounded } from "./data.js";

const MAX_MAPS = 4;
const MAX_SIDE = 60;

/** Where a family's cases go. Without `y`, they all go in the map's `row`. */
interface Placement {
  readonly map: HeatMap;
  readonly x: Side;
  readonly y?: Side;
  readonly row: number;
  /** The axes that are held at their first value. */
  readonly held: readonly number[];
}

interface Side {
  readonly axis: number;
  readonly name: string;
  readonly labels: string[];
  readonly stride: number;
}

function varyingAxes({ axes }: Family): number[] {
  return [...axes.keys()].filter((axis) => axes[axis].count > 1);
}

function sideOf({ axes }: Family, axis: number, leftOut: Set<string>): Side {
  const { count, set, labels } = axes[axis];
  const [[path, values]] = Object.entries(set);
  const [name, stride] = [shortName(path), Math.ceil(count / MAX_SIDE)];
  if (stride > 1) leftOut.add(`A heat map has one in ${stride} of the values of ${name}.`);
  return {
    axis,
    name,
    stride,
    labels: (labels ?? values).filter((_, index) => index % stride === 0).map(valueText),
  };
}

function measures({ summary, results }: CaseResults): (number | null)[] {
  const last = results.reduce((a, b) => (b.m > a.m ? b : a));
  const error = last.status === "failed" ? null : achievedError(last);
  return [
    rounded(error),
    rounded(summary.validationRate ?? summary.fittedRate),
    ...TOLERANCES.map((tolerance) => summary.points[tolerance]),
  ];
}

export function heatMapCollector(
  { families }: Sweep,
  leftOut: Set<string>,
): { add(results: CaseResults): void; maps(): HeatMap[] } {
  const placements = new Map<Family, Placement>();
  const maps = new Map<unknown, HeatMap>();
  const keyOf = (family: Family): string =>
    JSON.stringify([family.part, varyingAxes(family).map((axis) => family.axes[axis])]);
  const keys = families.map((family) => (varyingAxes(family).length === 1 ? keyOf(family) : undefined));
  const sharers = new Map<unknown, number>();
  for (const key of keys) sharers.set(key, (sharers.get(key) ?? 0) + 1);

  const place = (family: Family, position: number): void => {
    const [first, second, ...held] = varyingAxes(family).sort(
      (a, b) => family.axes[b].count - family.axes[a].count,
    );
    if (first === undefined || (second === undefined && sharers.get(keys[position]) === 1)) return;
    const key = second !== undefined ? family : keys[position];
    if (!maps.has(key) && maps.size === MAX_MAPS)
      return void leftOut.add(`Only the first ${MAX_MAPS} heat maps are drawn.`);

    const [x, y] = [
      sideOf(family, first, leftOut),
      second === undefined ? undefined : sideOf(family, second, leftOut),
    ];
    const fixed = held
      .map((axis) => sideOf(family, axis, new Set()))
      .map(({ name, labels }) => `${name} = ${labels[0]}`);
    if (held.length > 0) leftOut.add("A heat map holds any third axis at its first value.");
    const title = [[family.part, y && family.name].filter(Boolean).join(": "), ...fixed]
      .filter(Boolean)
      .join(", ");
    const map = maps.get(key) ?? {
      title,
      x: { name: x.name, labels: x.labels },
      y: { name: y?.name ?? "intervals", labels: y?.labels ?? [] },
      cells: [],
    };
    maps.set(key, map);
    if (!y && map.y.labels.length === MAX_SIDE)
      return void leftOut.add(`A heat map has only the first ${MAX_SIDE} intervals.`);
    const row = y
      ? 0
      : map.y.labels.push(
          family.name ?? caseNames({ ...family, part: undefined })(0).replace(/\], .*/, "]"),
        ) - 1;
    placements.set(family, { map, x, y, row, held });
  };
  families.forEach(place);

  return {
    add(results) {
      const { family, index } = results.batch;
      const placement = placements.get(family);
      if (!placement) return;
      const { map, x, y, row, held } = placement;
      const point = pointAt(family, index);
      const [i, j] = [point[x.axis] / x.stride, y ? point[y.axis] / y.stride : row];
      if (Number.isInteger(i) && Number.isInteger(j) && held.every((axis) => point[axis] === 0))
        map.cells.push([i, j, ...measures(results)]);
    },
    maps: () => [...maps.values()],
  };
}
