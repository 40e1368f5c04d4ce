/** The methods for a pulse. Each gives a CPML, and they differ in how its profile is chosen. */
import { faultAt, refuse } from "../../faults.js";
import { estimatedEcho, type PulseDemand } from "../../layer/cpml/demand.js";
import { type Cpml, cpmlOf, ECHO_FLOOR } from "../../layer/cpml/layer.js";
import type { Profile } from "../../layer/cpml/profile.js";
import { type Designer, OutOfReach } from "../../layer/tolerance.js";
import type { Method } from "../method.js";
import { freeProfile } from "./free.js";
import { textbookProfile, tunedProfile } from "./polynomial.js";

export interface CpmlSettings {
  /** False for a code that has no κ. */
  readonly kappa?: boolean;
}

/** The fit's time grows as the square of the points, and the check for growth in 3-D as the cube. */
const MAX_POINTS = 40;

/** If this many more points gain less than a fifth, the echo has levelled off. */
const STALLED = 4;

/**
 * The thinnest layer that meets a tolerance, taking the echo to fall with the points. A fit is dear, so each guess
 * follows the slope of log(echo) so far, and stays between the thickest that failed and the thinnest that passed.
 */
function fewestPoints(tolerance: number, echoAt: (points: number) => number): number {
  refuse(
    faultAt("tolerance", tolerance < ECHO_FLOOR ? `must be at least ${ECHO_FLOOR} for a pulse` : undefined),
  );
  let [failed, passed] = [0, MAX_POINTS + 1];
  // The first slope is as if no layer had an echo of 1.
  for (let points = 3, before = { points: 0, echo: 1 }; passed - failed > 1; ) {
    const echo = echoAt(points);
    if (echo <= tolerance) passed = points;
    else failed = points;
    if (
      passed > MAX_POINTS &&
      before.points > 0 &&
      points >= before.points + STALLED &&
      echo > 0.8 * before.echo
    )
      break;
    const slope = Math.min(Math.log(echo / before.echo) / (points - before.points), -0.01);
    const guess = Math.min(Math.ceil(points + Math.log(tolerance / echo) / slope), 2 * points + 2);
    before = { points, echo };
    points = Math.min(Math.max(guess, failed + 1), passed - 1);
  }
  if (passed <= MAX_POINTS) return passed;
  const error = echoAt(failed);
  const reason = failed === MAX_POINTS ? "a CPML may have no more" : "there it levels off";
  const best = `the best is ${error.toExponential(2)} at ${failed} points, and ${reason}`;
  throw new OutOfReach(`no layer meets ${tolerance}: ${best}`, { m: 2 * failed, error });
}

function cpmlMethod(
  name: string,
  choose: (demand: PulseDemand, points: number, withKappa: boolean) => Profile,
  seconds: (points: number) => number,
): Method<CpmlSettings> {
  const designer = (demand: () => PulseDemand, withKappa: boolean): Designer<Cpml> => {
    const profiles: Profile[] = [];
    const profileAt = (points: number): Profile => {
      const tooMany = `a CPML may have at most ${MAX_POINTS} points, not ${points}`;
      refuse(faultAt("points", points > MAX_POINTS ? tooMany : undefined));
      profiles[points] ??= choose(demand(), points, withKappa);
      return profiles[points];
    };
    return {
      design: (m) => cpmlOf(name, profileAt(m / 2), demand()),
      search: (tolerance) =>
        2 * fewestPoints(tolerance, (points) => estimatedEcho(profileAt(points), demand())),
    };
  };
  return {
    keys: { kappa: { type: "switch", about: "Keep κ = 1, for a code that has none." } },
    lacks: (offer) => (offer.includes("pulse") ? undefined : "needs a problem with a pulse in place of k"),
    measures: "as an estimate of the echo",
    // The check for growth, and the fit.
    seconds: (m) => 4e-5 * (m + 10) ** 2 + seconds(m / 2),
    designer: ({ pulse }, { kappa = true }) => designer(pulse as () => PulseDemand, kappa),
  };
}

export const free = cpmlMethod("free", freeProfile, (points) => 0.2 + 0.008 * points ** 2);
export const tuned: Method<CpmlSettings> = {
  ...cpmlMethod("tuned", tunedProfile, (points) => 0.1 + 0.015 * points),
  classical: "tuned",
};
export const textbook: Method<CpmlSettings> = {
  ...cpmlMethod("textbook", textbookProfile, () => 0),
  classical: "usual",
};
