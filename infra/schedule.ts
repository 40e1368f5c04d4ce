/** EventBridge's schedule expressions. It checks them only once a deploy is under way, which then rolls back. */

interface Field {
  readonly name: string;
  readonly min: number;
  readonly max: number;
  /** Words for min, min + 1, … */
  readonly words?: readonly string[];
  /** Forms that stand alone, outside any list. */
  readonly special?: RegExp;
}

const DAYS = "SUN MON TUE WED THU FRI SAT".split(" ");
const MONTHS = "JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC".split(" ");

const FIELDS: readonly Field[] = [
  { name: "minute", min: 0, max: 59 },
  { name: "hour", min: 0, max: 23 },
  {
    name: "day of the month",
    min: 1,
    max: 31,
    special: /^(\?|L(-([12]?\d|30))?W?|(0?[1-9]|[12]\d|3[01])W)$/,
  },
  { name: "month", min: 1, max: 12, words: MONTHS },
  {
    name: "day of the week",
    min: 1,
    max: 7,
    words: DAYS,
    special: new RegExp(`^(\\?|L|([1-7]|${DAYS.join("|")})(L|#[1-5]))$`),
  },
  { name: "year", min: 1970, max: 2199 },
];

function fieldFault(text: string, { name, min, max, words = [], special }: Field): string | undefined {
  const isValue = (value: string): boolean =>
    words.includes(value) || (/^\d+$/.test(value) && Number(value) >= min && Number(value) <= max);
  // An item is *, a value or a range, with or without a /step. A range may wrap around, as 22-2 does.
  const isItem = (item: string): boolean => {
    const [whole, from, to, step = "1"] = item.match(/^(?:\*|(\w+)(?:-(\w+))?)(?:\/(\d+))?$/) ?? [];
    const ends = [from, to].filter((end) => end !== undefined);
    return whole !== undefined && ends.every(isValue) && Number(step) >= 1 && Number(step) <= max;
  };
  const upper = text.toUpperCase();
  if (special?.test(upper) || upper.split(",").every(isItem)) return undefined;
  const named = words.length > 0 ? `, or ${words[0]} to ${words.at(-1)}` : "";
  return `the ${name} cannot be ${text}: its values are ${min} to ${max}${named}`;
}

function cronFault(fields: readonly string[]): string | undefined {
  if (fields.length !== FIELDS.length)
    return `cron(…) has six fields, not ${fields.length}: ${FIELDS.map(({ name }) => name).join(", ")}`;
  if ((fields[2] === "?") === (fields[4] === "?"))
    return "just one of the day of the month and the day of the week must be ?, as in cron(17 3 * * ? *)";
  return fields.map((text, i) => fieldFault(text, FIELDS[i])).find(Boolean);
}

function rateFault(text: string): string | undefined {
  const [, count, unit, plural] = text.match(/^(\d+) (minute|hour|day)(s?)$/) ?? [];
  if (!(Number(count) >= 1)) return "rate(…) takes a whole number from 1 up, and minutes, hours or days";
  const wanted = Number(count) === 1 ? "" : "s";
  return plural === wanted ? undefined : `write rate(${count} ${unit}${wanted})`;
}

/** Why EventBridge would refuse the expression, or undefined. */
export function scheduleFault(expression: string): string | undefined {
  const [, kind, inside] = expression.match(/^(cron|rate)\((.*)\)$/) ?? [];
  if (!kind) return "must be cron(…) with six fields, rate(…) or off";
  return kind === "cron" ? cronFault(inside.split(" ")) : rateFault(inside);
}
