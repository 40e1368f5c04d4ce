/** One difference between a run and its baseline. */
export interface Finding {
  readonly kind: "regression" | "improvement" | "new";
  readonly case: string;
  /** Null for the case as a whole. */
  readonly m: number | null;
  readonly what: string;
  readonly old: string;
  readonly new: string;
}

export interface Comparison {
  readonly cases: readonly string[];
  readonly rows: number;
  readonly findings: readonly Finding[];
  /** The rows that have steps on one side only, if there are any. */
  readonly stepless?: number;
}

export function regressionsOf({ findings }: Comparison): Finding[] {
  return findings.filter(({ kind }) => kind === "regression");
}

export function sentence(finding: Finding): string {
  const where = finding.m === null ? finding.case : `${finding.case}, m = ${finding.m}`;
  return `${where}: ${finding.what}: ${finding.old} -> ${finding.new}`;
}
