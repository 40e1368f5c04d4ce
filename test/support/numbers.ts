import { readFileSync } from "node:fs";
import fc from "fast-check";

export function reference(name) {
  return JSON.parse(readFileSync(new URL(`../reference/${name}.json`, import.meta.url), "utf8"));
}

export const relative = (value, expected) => Math.abs(value / expected - 1);

/** The largest relative difference between two lists of complex numbers. */
export function distance(values, expected) {
  if (values.length !== expected.length) throw new Error(`${values.length} values, not ${expected.length}`);
  return Math.max(
    ...expected.map(([re, im], j) => Math.hypot(values[j][0] - re, values[j][1] - im) / Math.hypot(re, im)),
  );
}

export const rungsOf = ({ dualSteps, primalSteps }) => dualSteps.flatMap((dual, j) => [dual, primalSteps[j]]);

/** Uniform on [low, high]; fc.double is uniform in the exponent, and crowds around zero. */
export const uniform = (low, high) =>
  fc.integer({ min: 0, max: 1e6 }).map((i) => low + ((high - low) * i) / 1e6);

export const logUniform = (low, high) => uniform(low, high).map((exponent) => 10 ** exponent);

export const evenM = (max) => fc.integer({ min: 1, max: max / 2 }).map((n) => 2 * n);

/** One interval or two, of ratios from 1.26 up to 10^decades, with a step of 0 or one below the Nyquist limit. */
export function intervalsWithStep(decades) {
  const magnitudes = fc
    .tuple(logUniform(-4, 4), logUniform(0.1, decades))
    .map(([a, ratio]) => [a, a * ratio]);
  return fc
    .tuple(
      magnitudes,
      magnitudes,
      fc.constantFrom("both", "both", "negative", "positive"),
      fc.constantFrom(0, 1e-3, 0.1, 0.9),
    )
    .map(([first, second, sides, fraction]) => ({
      negative: sides === "positive" ? null : [-first[1], -first[0]],
      positive: sides === "negative" ? null : second,
      step: (2 * fraction) / Math.sqrt(Math.max(first[1], second[1] / 10)),
    }));
}
