/** Gathers a heat map wherever two axes besides m vary. The entries of `intervals` count as an axis. */
import { brief } from "../../core/faults.js";
import { type AxisName, axesOf, pointAt } from "../jobs/cases.js";
import { caseNames, familyName, varyingAxes } from "../jobs/names.js";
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
  readonly held: readonly (readonly [AxisName, number])[];
}

interface Side {
  readonly axis: AxisName;
  readonly labels: string[];
  readonly indexOf: Map<number, number>;
}

function sideOf(family: Family, axis: AxisName, leftOut: Set<string>): Side {
  const all = axesOf(family)[axis] ?? [];
  const stride = Math.ceil(all.length / MAX_SIDE);
  if (stride > 1) leftOut.add(`A heat map has one in ${stride} of the values of ${axis}.`);
  const values = all.filter((_, index) => index % stride === 0);
  const labels = values.map((value) => (axis === "method" ? family.methods[value].name : brief(value)));
  return { axis, labels, indexOf: new Map(values.map((value, index) => [value, index])) };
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
    JSON.stringify([family.part, varyingAxes(family).map((axis) => [axis, axesOf(family)[axis]])]);
  const keys = families.map((family) => (varyingAxes(family).length === 1 ? keyOf(family) : undefined));
  const sharers = new Map<unknown, number>();
  for (const key of keys) sharers.set(key, (sharers.get(key) ?? 0) + 1);

  const place = (family: Family, position: number): void => {
    const axes = axesOf(family);
    const [first, second, ...rest] = varyingAxes(family).sort(
      (a, b) => (axes[b]?.length ?? 0) - (axes[a]?.length ?? 0),
    );
    if (!first || (!second && sharers.get(keys[position]) === 1)) return;
    const key = second ? family : keys[position];
    if (!maps.has(key) && maps.size === MAX_MAPS)
      return void leftOut.add(`Only the first ${MAX_MAPS} heat maps are drawn.`);

    const [x, y] = [sideOf(family, first, leftOut), second && sideOf(family, second, leftOut)];
    const held = rest.map((axis) => [axis, axes[axis]?.[0] ?? 0] as const);
    const fixed = rest.map((axis) => `${axis} = ${sideOf(family, axis, new Set()).labels[0]}`);
    if (rest.length > 0) leftOut.add("A heat map holds any third axis at its first value.");
    const title = [second ? familyName(family) : family.part, ...fixed].filter(Boolean).join(", ");
    const map = maps.get(key) ?? {
      title,
      x: { name: first, labels: x.labels },
      y: { name: second ?? "intervals", labels: y?.labels ?? [] },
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
      const [i, j] = [x.indexOf.get(point[x.axis]), y ? y.indexOf.get(point[y.axis]) : row];
      if (i !== undefined && j !== undefined && held.every(([axis, value]) => point[axis] === value))
        map.cells.push([i, j, ...measures(results)]);
    },
    maps: () => [...maps.values()],
  };
}
