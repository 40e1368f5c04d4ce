import { brief } from "../../core/faults.js";
import type { Family } from "../sweep/sweep.js";
import { AXES, type AxisName, axesOf, pointAt } from "./cases.js";

/** The axes on which a family has more than one value. */
export function varyingAxes(family: Family): AxisName[] {
  const axes = axesOf(family);
  return AXES.filter((axis) => (axes[axis]?.length ?? 0) > 1);
}

/** What a family's cases have in common: its part and its intervals' name, as far as they have them. */
export function familyName({ part, name }: Family): string {
  return [part, name].filter((text) => text !== undefined).join(": ");
}

/**
 * Names a family's cases by their index: "part: intervals, k=50, method". Unnamed intervals are spelt out, and each other
 * axis shows if it varies. Numbers have six digits, or all of them on an axis that six would not tell apart.
 */
export function caseNames(family: Family): (index: number) => string {
  const axes = axesOf(family);
  const varying = varyingAxes(family);
  const crowded = varying.filter((axis) => new Set(axes[axis]?.map(brief)).size !== axes[axis]?.length);
  const labelled = varying.filter(
    (axis) => axis !== "method" && (family.name !== undefined || !/^[ab]\d$/.test(axis)),
  );
  const prefix = family.part === undefined ? "" : `${family.part}: `;
  return (index) => {
    const point = pointAt(family, index);
    const show = (axis: AxisName): string =>
      crowded.includes(axis) ? String(point[axis]) : brief(point[axis]);
    const interval = (low: AxisName, high: AxisName): string[] =>
      axes[low] ? [`[${show(low)}, ${show(high)}]`] : [];
    const intervals = family.name ?? [...interval("a1", "b1"), ...interval("a2", "b2")].join(" ");
    const { name } = family.methods[point.method];
    const method = family.methods.length > 1 || name !== "zolotarev" ? [name] : [];
    return prefix + [intervals, ...labelled.map((axis) => `${axis}=${show(axis)}`), ...method].join(", ");
  };
}
