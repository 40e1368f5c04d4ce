/** What the layer has to absorb, from whichever of the three ways it was described in. */
import { enclose, type Interval, type Intervals } from "../../core/layer/intervals.js";
import { checkOrder, checkStep, intervalFaults } from "../../core/layer/limits.js";
import { MAX_EIGENVALUES } from "../../core/methods/spectrum/index.js";
import { cutOffLevel, eigenvaluesOf, uniformSpeed, type Walls } from "../../core/problems/cross-section.js";
import { latticeFaults, stepOf } from "../../core/problems/lattice.js";
import { type Medium, speedRange, thinRegionWarning } from "../../core/problems/medium.js";
import { cutOffFault } from "../../core/problems/waveguide/guide.js";
import { rectangleEigenvalues } from "../../core/problems/waveguide/rectangle.js";
import { counted } from "../../core/wording.js";
import { readSpectrum } from "../../formats/read/spectrum-file.js";
import { checkSpeed, readProfile, SPEED_FILE } from "../../formats/read/speed-file.js";
import { MAX_BYTES } from "../../formats/read/table.js";
import { readBytes } from "../../pipeline/local/read.js";
import { cellCount, positive } from "../../pipeline/sweep/values.js";
import { type FlagReader, flagName } from "./flags.js";

export interface Target {
  readonly intervals: Intervals;
  readonly step: number;
  /** Ascending, where they are known. */
  readonly eigenvalues?: Float64Array;
  /** The smallest wave number, where it is known. */
  readonly k?: number;
  readonly warning?: string;
}

/** The eigenvalues for a speed that varies take O(cells²). */
const MAX_LAYERED_CELLS = 10_000;

const PROBLEM_FLAGS = ["height", "cells", "walls", "speed", "region", "width", "widthCells"];

function readSpeed(reader: FlagReader, regionTexts: readonly string[], height: number): Medium | undefined {
  const file = reader.flags.speed ?? "";
  if (SPEED_FILE.test(file)) {
    if (regionTexts.length > 0) reader.fault("region", "cannot go with a speed file");
    const profile = reader.attempt(() => readProfile(file, readBytes(file, MAX_BYTES), height));
    if (profile) console.error(profile.summary);
    return profile?.samples;
  }
  const regions = regionTexts.flatMap((text) => {
    const numbers = reader.numbers("region", "low,high,speed", text);
    if (!numbers) return [];
    const [low, high, value] = numbers;
    reader.fault(
      "region",
      checkOrder(low, high) ??
        checkSpeed(value) ??
        (high < 0 || low > height ? "lies wholly outside the guide" : undefined),
    );
    return [{ y: [low, high] as const, value }];
  });
  return { background: reader.number("speed", checkSpeed) ?? 1, regions };
}

function fromProblem(
  reader: FlagReader,
  regionTexts: readonly string[],
  k: number | undefined,
  givenStep: number | undefined,
): Target | undefined {
  for (const name of ["k", "height", "cells"]) {
    if (!reader.given(name)) reader.fault(name, "is missing: a guide needs --k, --height and --cells");
  }
  if (reader.given("widthCells") && !reader.given("width")) reader.fault("widthCells", "needs --width");
  const [height, width] = ["height", "width"].map((name) => reader.number(name, positive));
  const [cells, givenWidthCells] = ["cells", "widthCells"].map((name) => reader.number(name, cellCount));
  const speed = readSpeed(reader, regionTexts, height ?? 0);
  reader.stopAtFaults();
  if (!k || !height || !cells || !speed) return undefined;

  const section = { k, height, cells, speed, walls: (reader.flags.walls ?? "dirichlet") as Walls };
  const widthCells = givenWidthCells ?? Math.max(Math.round((width ?? 0) / stepOf(section)), 2);
  reader.adopt(latticeFaults(section));
  if (width && cells * widthCells > MAX_EIGENVALUES) {
    reader.fault(
      "width",
      `the cross-section has ${counted(cells * widthCells, "cell")}, and the limit is ${counted(MAX_EIGENVALUES, "cell")}`,
    );
  }
  if (cells > MAX_LAYERED_CELLS && uniformSpeed(section) === undefined) {
    reader.fault("cells", `with a speed that varies, the limit is ${counted(MAX_LAYERED_CELLS, "cell")}`);
  }
  reader.stopAtFaults();

  const eigenvalues = width ? rectangleEigenvalues(section, width, widthCells) : eigenvaluesOf(section);
  const level = cutOffLevel(section);
  const [intervals, step] = [enclose(eigenvalues), givenStep ?? stepOf(section)];
  if (eigenvalues.some((z) => Math.abs(z) <= level)) reader.adopt([cutOffFault(k)]);
  else
    for (const { message } of intervalFaults(intervals, step))
      reader.fault(givenStep === undefined ? "height" : "step", message);
  return {
    intervals,
    step,
    eigenvalues,
    k: k / speedRange(speed)[1],
    warning: thinRegionWarning(speed, stepOf(section)),
  };
}

/** Undefined only if there are faults. */
export function readTarget(reader: FlagReader, regionTexts: readonly string[]): Target | undefined {
  const { flags, given } = reader;
  const step = reader.number("step", checkStep);
  const k = reader.number("k", positive);
  const ways = [["negative", "positive"], ["spectrum"], PROBLEM_FLAGS].flatMap(
    (names) => names.find(given) ?? [],
  );
  if (ways.length > 1)
    return void reader.fault(
      ways[1],
      `cannot go with ${flagName(ways[0])}: describe the spectrum in one way`,
    );
  if (ways.length === 0 && !given("k")) {
    return void reader.fault(
      "negative",
      "is missing: give --negative and --positive, or --k, --height and --cells, or --spectrum",
    );
  }
  if (ways.length === 0 || PROBLEM_FLAGS.includes(ways[0])) return fromProblem(reader, regionTexts, k, step);
  if (given("k") && flags.method !== "graded")
    reader.fault("k", `has no effect with ${flagName(ways[0])}, unless the method is graded`);

  const { spectrum } = flags;
  if (spectrum !== undefined) {
    const read = reader.attempt(() => readSpectrum(spectrum, readBytes(spectrum, MAX_BYTES), step ?? 0));
    if (!read) return undefined;
    console.error(read.summary);
    const eigenvalues = new Float64Array(read.values).sort();
    return { intervals: enclose(eigenvalues), step: step ?? 0, eigenvalues, k };
  }
  const [negative, positiveSide] = ["negative", "positive"].map((name): Interval | null => {
    const ends = reader.numbers(name, "low,high");
    return ends ? [ends[0], ends[1]] : null;
  });
  const intervals = { negative, positive: positiveSide };
  if (negative || positiveSide) reader.adopt(intervalFaults(intervals, step ?? 0));
  return { intervals, step: step ?? 0, k };
}
