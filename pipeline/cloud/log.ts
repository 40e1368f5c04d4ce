/** One JSON object a line, which CloudWatch Logs can query, and from which it takes metrics. */

export const METRIC_NAMESPACE = "pmlsweep";

export type Metric = "HandlerErrors" | "Verdicts" | "Regressions";

/** The stack sets this variable for its functions. Without it, as under `pmlsweep work`, there are no metrics. */
export const STACK_VARIABLE = "StackName";

export function log(message: string, fields: object = {}, metrics?: Partial<Record<Metric, number>>): void {
  const Stack = process.env[STACK_VARIABLE];
  const Metrics = Object.keys(metrics ?? {}).map((Name) => ({ Name, Unit: "Count" }));
  // CloudWatch's embedded metric format: no request, and no permission beyond logging.
  const _aws = {
    Timestamp: Date.now(),
    CloudWatchMetrics: [{ Namespace: METRIC_NAMESPACE, Dimensions: [["Stack"]], Metrics }],
  };
  const embedded = Stack && metrics ? { _aws, Stack, ...metrics } : {};
  process.stderr.write(`${JSON.stringify({ message, ...fields, ...embedded })}\n`);
}
