import { expect, it } from "vitest";
import { scheduleFault } from "../../infra/schedule.js";

it.each([
  "cron(17 3 * * ? *)",
  "cron(0/15 * * * ? *)",
  "cron(*/10 8-17 ? * MON-FRI *)",
  "cron(0/30 20-2 ? * mon-fri *)",
  "cron(5,35 14 1 JAN,7 ? 2030-2040)",
  "cron(15 10 ? * 6L 2199)",
  "cron(0 9 ? * 3#2 *)",
  "cron(0 9 L * ? *)",
  "cron(0 9 3W * ? *)",
  "rate(1 day)",
  "rate(90 minutes)",
])("takes %s", (expression) => expect(scheduleFault(expression)).toBeUndefined());

it.each([
  ["cron(17 3 * * * *)", "must be ?"],
  ["cron(17 3 ? * ? *)", "must be ?"],
  ["cron(17 3 1 * MON *)", "must be ?"],
  ["cron(17 3 * * *)", "six fields, not 5"],
  ["cron(60 3 * * ? *)", "minute cannot be 60"],
  ["cron(? 3 * * ? *)", "minute cannot be ?"],
  ["cron(*/0 3 * * ? *)", "minute cannot be */0"],
  ["cron(1,,2 3 * * ? *)", "minute cannot be 1,,2"],
  ["cron(0 1-24 * * ? *)", "hour cannot be 1-24"],
  ["cron(0 3 0 * ? *)", "day of the month cannot be 0"],
  ["cron(0 3 32W * ? *)", "day of the month cannot be 32W"],
  ["cron(0 3 * JUNE ? *)", "1 to 12, or JAN to DEC"],
  ["cron(0 3 ? * 0 *)", "1 to 7, or SUN to SAT"],
  ["cron(0 3 ? * 3#1,6#3 *)", "day of the week cannot be"],
  ["cron(0 3 * * ? 26)", "1970 to 2199"],
  ["rate(0 days)", "from 1 up"],
  ["rate(2 weeks)", "minutes, hours or days"],
  ["rate(1 days)", "write rate(1 day)"],
  ["rate(5 hour)", "write rate(5 hours)"],
  ["daily", "must be cron"],
])("refuses %s", (expression, cause) => expect(scheduleFault(expression)).toContain(cause));
