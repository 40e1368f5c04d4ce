import type { z } from "zod";
import { brief } from "../../core/faults.js";
import { type GradingSettings, gradingFaults, gradingOf } from "../../core/methods/graded/index.js";
import { quoted } from "../../core/wording.js";
import type { Path, Report } from "./document.js";
import type * as schema from "./schema.js";
import type { Family, Method, Problem } from "./sweep.js";

type Entry = z.output<typeof schema.methodEntry>;

/** What the rest of the part asks for. A problem that is given but faulty has no known kind. */
export interface Setting {
  readonly problem: Problem["kind"] | "faulty" | undefined;
  readonly precise: boolean;
}

function unsuitable(kind: string, { problem, precise }: Setting): string | undefined {
  if (kind === "zolotarev") return undefined;
  if (precise) return `${kind} cannot go with digits, which is for zolotarev`;
  if (!problem) return `${kind} needs a problem, for its ${kind === "graded" ? "k and step" : "eigenvalues"}`;
  return kind === "spectrum" && problem === "open"
    ? "spectrum needs a waveguide: an open domain's eigenvalues move with the layer"
    : undefined;
}

export function checkMethods(
  entries: readonly { entry: Entry; path: Path }[],
  setting: Setting,
  report: Report,
): Family["methods"] {
  const names = new Set<string>();
  return entries.map(({ entry, path }) => {
    const {
      kind,
      name: given,
      ...settings
    }: GradingSettings & { kind: Method["kind"]; name?: string } = typeof entry === "string"
      ? { kind: entry }
      : entry;
    const name =
      given ??
      [kind, ...Object.entries(settings).map(([field, value]) => `${field}=${brief(value)}`)].join(" ");
    const cause =
      unsuitable(kind, setting) ?? (names.has(name) ? `${quoted(name)} is given twice` : undefined);
    if (cause) report(path, cause);
    names.add(name);
    for (const { field, message } of gradingFaults(settings)) report([...path, field], message);
    return { name, method: kind === "graded" ? { kind, ...gradingOf(settings) } : { kind } };
  });
}
