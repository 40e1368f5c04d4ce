/** The highest value of a smooth function that ripples, and where it is taken. */
export interface Peak {
  readonly at: number;
  readonly value: number;
}

const GOLDEN_SECTION = 0.381966;

/** Climbs from f(b) ≥ f(a), f(c) with a < b < c by parabolic steps, until they differ by `slack` at most. */
function climb(f: (x: number) => number, left: Peak, top: Peak, right: Peak, slack: number): Peak {
  let { at: a, value: fa } = left;
  let { at: b, value: fb } = top;
  let { at: c, value: fc } = right;
  for (let turn = 0; turn < 100; turn++) {
    const rise = (fb - fa) / (b - a);
    const fall = (fb - fc) / (c - b);
    const curvature = (rise + fall) / (c - a);
    const shift = (rise / curvature - (b - a)) / 2;
    const gain = curvature * shift * shift;
    // A parabola is believed once the bracket is flat to 1%: a sharp peak can hide in a steeper one.
    const flat = fb - Math.min(fa, fc) <= 0.01 * fb + slack;
    if (flat && !(gain > slack)) break;
    const wider = c - b > b - a ? c - b : a - b;
    const x = b + (gain > slack && turn % 3 < 2 ? shift : (flat ? GOLDEN_SECTION : 0.05) * wider);
    if (!(a < x && x < c) || x === b) break;
    const fx = f(x);
    if (fx >= fb) {
      if (x > b) [a, fa] = [b, fb];
      else [c, fc] = [b, fb];
      [b, fb] = [x, fx];
    } else if (x > b) [c, fc] = [x, fx];
    else [a, fa] = [x, fx];
  }
  return { at: b, value: fb };
}

/**
 * The first and last samples, and between them the top of each ripple of f ≥ 0. The samples ascend, and must be
 * close enough for each ripple to show as a local maximum among them. `noise` is the rounding error of f.
 */
export function localPeaks(f: (x: number) => number, samples: readonly number[], noise: number): Peak[] {
  const points = samples.map((at): Peak => ({ at, value: f(at) }));
  const peaks = [points[0]];
  for (let i = 1; i < points.length - 1; i++) {
    const point = points[i];
    // A NaN passes this test, and so reaches the caller.
    if (point.value < points[i - 1].value || point.value < points[i + 1].value) continue;
    peaks.push(climb(f, points[i - 1], point, points[i + 1], noise + 1e-10 * point.value));
  }
  peaks.push(points[points.length - 1]);
  return peaks;
}
