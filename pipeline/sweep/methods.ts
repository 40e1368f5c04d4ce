import { METHOD_NAMES } from "../../core/methods/index.js";
import { quoted } from "../../core/wording.js";
import { caseCount, descriptionAt } from "../jobs/cases.js";
import { valueText } from "../jobs/names.js";
import type { Path } from "../jobs/paths.js";
import type { Context } from "./context.js";
import { expand } from "./expand.js";
import type { Axis } from "./sweep.js";

export interface Entry {
  readonly entry: unknown;
  readonly path: Path;
}

/** The methods of a part as one axis, each at every value of its settings, and where each is written. */
export function methodAxis(
  entries: readonly Entry[],
  context: Context,
): { axis: Axis; paths: Path[]; faulty: string[] } {
  const names = new Set<string>();
  const faulty: string[] = [];
  const all = entries.flatMap(({ entry, path }) => {
    const { name: given, ...written } = (typeof entry === "string" ? { kind: entry } : entry) as Record<
      string,
      unknown
    >;
    const product = expand<object>({ method: written }, ([, ...rest]) => [...path, ...rest], context);
    const varies = (key: string): boolean => product.axes.some(({ set }) => `method.${key}` in set);
    faulty.push(...product.faulty);
    return Array.from({ length: caseCount(product) }, (_, index) => {
      const method = descriptionAt(product, index).method as { kind: string };
      const { kind, ...settings } = method;
      const said = Object.entries(settings).filter(([key]) => !given || varies(key));
      const name = [given ?? kind, ...said.map(([key, value]) => `${key}=${valueText(value)}`)].join(" ");
      if (names.has(name)) context.report(path, `${quoted(name)} is given twice`);
      names.add(name);
      return { method, name, path };
    });
  });
  const isUsual = all.length === 1 && all[0].name === METHOD_NAMES[0];
  const labels = all.map(({ name }) => (isUsual ? "" : name));
  const axis = { count: all.length, set: { method: all.map(({ method }) => method) }, labels };
  return { axis, paths: all.map(({ path }) => path), faulty };
}
