import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { ScheduledEvent } from "aws-lambda";
import { connectFunction } from "../pipeline/cloud/aws/connect.js";
import { launchNight } from "../pipeline/cloud/nightly.js";

const cloud = connectFunction();
const plan = JSON.parse(readFileSync(join(__dirname, "plan.json"), "utf8"));

export function handler({ time }: Partial<ScheduledEvent>): Promise<void> {
  return launchNight(cloud, plan, time ?? new Date().toISOString());
}
