import { brief } from "../../core/faults.js";
import type { Axis, Family } from "../sweep/sweep.js";
import { pointAt } from "./cases.js";
import { pathOf, valueAt } from "./paths.js";

/** The ends of the intervals, by the paper's names. */
export const ENDS: Readonly<Record<string, string>> = {
  "intervals.negative[0]": "a1",
  "intervals.negative[1]": "b1",
  "intervals.positive[0]": "a2",
  "intervals.positive[1]": "b2",
};

/** A key as names and headings give it. */
export function shortName(path: string): string {
  return ENDS[path] ?? path.replace(/^(problem|method)\./, "");
}

export function valueText(value: unknown): string {
  return typeof value === "number" ? brief(value) : String(value);
}

/** Numbers have six digits, or all of them where six would not tell the values apart. */
function textOf(values: readonly unknown[]): (value: unknown) => string {
  const distinct = [...new Set(values)];
  return new Set(distinct.map(valueText)).size === distinct.length ? valueText : String;
}

// Families share their axes, and may be many.
const texts = new WeakMap<Axis, { path: string; at(index: number): string }[]>();

function columnsOf(axis: Axis): { path: string; at(index: number): string }[] {
  const columns =
    texts.get(axis) ??
    Object.entries(axis.set).map(([path, values]) => {
      const text = axis.labels ? valueText : textOf(values);
      return { path, at: (index: number) => text(values[index]) };
    });
  texts.set(axis, columns);
  return columns;
}

/** Names a family's cases by their index: "part: intervals, k=50, method". Unnamed intervals are spelt out. */
export function caseNames(family: Family): (index: number) => string {
  const { part, name, base, axes } = family;
  const columns = axes.map(columnsOf);
  const prefix = part === undefined ? "" : `${part}: `;
  return (index) => {
    const ends: Record<string, string> = {};
    const labels = pointAt(family, index).flatMap((at, i) => {
      const said = columns[i].flatMap(({ path, at: text }) => {
        if (name !== undefined || !(path in ENDS)) return `${shortName(path)}=${text(at)}`;
        ends[path] = text(at);
        return [];
      });
      return axes[i].labels?.[at] ?? said;
    });
    const interval = (side: string): string[] => {
      const paths = [0, 1].map((end) => `intervals.${side}[${end}]`);
      const pair = paths.map((path) => ends[path] ?? valueText(valueAt(base, pathOf(path))));
      return pair[0] === "undefined" ? [] : [`[${pair.join(", ")}]`];
    };
    return (
      prefix +
      [name ?? ["negative", "positive"].flatMap(interval).join(" "), ...labels.filter(Boolean)].join(", ")
    );
  };
}
