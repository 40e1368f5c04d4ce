/** One JSON object a line, which CloudWatch Logs can query, and from which it takes metrics. */

export const METRIC_NAMESPACE = "pmlsweep";

export type Metric = "HandlerErrors" | "Verdicts" | "Regressions";

export type Metrics = Partial<Record<Metric, number>>;

/** The stack sets this variable for its functions. */
export const STACK_VARIABLE = "StackName";

export function log(message: string, fields: object = {}): void {
  process.stderr.write(`${JSON.stringify({ message, ...fields })}\n`);
}

/** A line's fields in CloudWatch's embedded metric format, which needs no permission beyond logging. */
export function withMetrics(Stack: string, fields: object, metrics: Metrics): object {
  const Metrics = Object.keys(metrics).map((Name) => ({ Name, Unit: "Count" }));
  const _aws = {
    Timestamp: Date.now(),
    CloudWatchMetrics: [{ Namespace: METRIC_NAMESPACE, Dimensions: [["Stack"]], Metrics }],
  };
  return { ...fields, _aws, Stack, ...metrics };
}
