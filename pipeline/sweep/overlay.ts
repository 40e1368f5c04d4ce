/** How the keys of explicit cases meet those of the file, over which they are set. */
import { shortName } from "../jobs/names.js";
import { pathOf, pathText, valueAt } from "../jobs/paths.js";
import { NamedFile } from "./axis.js";
import type { ExplicitCase } from "./explicit.js";
import type { Finding } from "./inspect.js";
import { pathsOf } from "./runs.js";

/** A file's numbers have no keys to set. Each column that tries is reported, at its first cell. */
export function fitsOver(cases: readonly ExplicitCase[], written: object): boolean {
  let fits = true;
  for (const column of pathsOf(cases)) {
    const above = pathOf(column).map((_, depth, path) => path.slice(0, depth));
    const file = above.find((path) => valueAt(written, path) instanceof NamedFile);
    if (!file) continue;
    const message = `cannot be set, since the ${shortName(pathText(file))} comes from a file`;
    cases.find(({ values }) => column in values)?.report(column, message);
    fits = false;
  }
  return fits;
}

/**
 * The key by which a case brings about a fault in another key, as by changing the method under its settings. With
 * no one key to blame it is "", and if the fault is the file's own it is undefined.
 */
export function keyBehind(finding: Finding, { values }: ExplicitCase): string | undefined {
  const paths = Object.keys(values);
  return paths.find((path) => finding.goesWithout([path])) ?? (finding.goesWithout(paths) ? "" : undefined);
}
