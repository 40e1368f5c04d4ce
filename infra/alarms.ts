import { Duration, Stack } from "aws-cdk-lib";
import { Alarm, type AlarmProps, Metric, TreatMissingData } from "aws-cdk-lib/aws-cloudwatch";
import { SnsAction } from "aws-cdk-lib/aws-cloudwatch-actions";
import { PolicyStatement, ServicePrincipal } from "aws-cdk-lib/aws-iam";
import { Topic } from "aws-cdk-lib/aws-sns";
import { EmailSubscription } from "aws-cdk-lib/aws-sns-subscriptions";
import { Construct } from "constructs";
import { METRIC_NAMESPACE, type Metric as MetricName } from "../pipeline/cloud/log.js";

type Rule = Pick<AlarmProps, "metric"> & Partial<AlarmProps>;

/** The topic, and the alarms that publish to it. */
export class Alarms extends Construct {
  readonly topic: Topic;

  constructor(scope: Construct, id: string, { email }: { readonly email?: string }) {
    super(scope, id);
    this.topic = new Topic(this, "Topic", { enforceSSL: true });
    // The TLS rule replaces the topic's default policy, which is what would have let alarms publish.
    this.topic.addToResourcePolicy(
      new PolicyStatement({
        principals: [new ServicePrincipal("cloudwatch.amazonaws.com")],
        actions: ["sns:Publish"],
        resources: [this.topic.topicArn],
        conditions: { StringEquals: { "aws:SourceAccount": Stack.of(this).account } },
      }),
    );
    if (email) this.topic.addSubscription(new EmailSubscription(email));
  }

  /** Unless the rule says otherwise, it fires when the metric reaches 1 in one period. */
  add(name: string, description: string, rule: Rule): void {
    new Alarm(this, name, {
      alarmDescription: `${description} See "${name}" in pmlsweep's docs/cloud.md.`,
      threshold: 1,
      evaluationPeriods: 1,
      treatMissingData: TreatMissingData.NOT_BREACHING,
      ...rule,
    }).addAlarmAction(new SnsAction(this.topic));
  }

  /** A count that the functions write to their logs. */
  logged(metricName: MetricName, period = Duration.minutes(5)): Metric {
    const dimensionsMap = { Stack: Stack.of(this).stackName };
    return new Metric({ namespace: METRIC_NAMESPACE, metricName, dimensionsMap, statistic: "Sum", period });
  }
}
