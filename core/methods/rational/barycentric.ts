/**
 * R = N/D with N = Σ aⱼ/(z - tⱼ) and D = b₀ + Σ bⱼ/(z - tⱼ), over n support points t. The constant b₀ makes the
 * type (n - 1, n), which is a layer's.
 */
import { entry, type ImpedanceSamples } from "../../layer/impedance-samples.js";
import { type Complex, divide, subtract } from "../../solvers/complex.js";

export interface Barycentric {
  readonly support: readonly Complex[];
  /** a₁ … aₙ, b₁ … bₙ, b₀, interleaved. */
  readonly coefficients: Float64Array;
}

/**
 * The n + 1 functions 1/(z - tⱼ) and 1, at the samples. A row may have any scale, so that of a support point is
 * multiplied by z - tⱼ, which leaves a single 1.
 */
export function basisAt(z: Float64Array, support: readonly Complex[]): Float64Array[] {
  const basis = Array.from({ length: support.length + 1 }, () => new Float64Array(z.length));
  for (let i = 0; i < z.length / 2; i++) {
    const own = support.findIndex((t) => t[0] === z[2 * i] && t[1] === z[2 * i + 1]);
    basis[own < 0 ? support.length : own][2 * i] = 1;
    for (let j = 0; j < support.length && own < 0; j++)
      [basis[j][2 * i], basis[j][2 * i + 1]] = divide([1, 0], subtract(entry(z, i), support[j]));
  }
  return basis;
}

function combine(basis: readonly Float64Array[], coefficients: Float64Array): Float64Array {
  const sum = new Float64Array(basis[0].length);
  for (let j = 0; 2 * j < coefficients.length; j++) {
    const column = basis[j];
    const re = coefficients[2 * j];
    const im = coefficients[2 * j + 1];
    for (let i = 0; i < sum.length; i += 2) {
      sum[i] += column[i] * re - column[i + 1] * im;
      sum[i + 1] += column[i] * im + column[i + 1] * re;
    }
  }
  return sum;
}

/** The entrywise product. */
export function times(
  a: Float64Array,
  b: Float64Array,
  into: Float64Array = new Float64Array(a.length),
): Float64Array {
  for (let i = 0; i < a.length; i += 2) {
    into[i] = a[i] * b[i] - a[i + 1] * b[i + 1];
    into[i + 1] = a[i] * b[i + 1] + a[i + 1] * b[i];
  }
  return into;
}

export interface Evaluation {
  /** D at the samples, in the scale of the basis's rows. */
  readonly denominator: Float64Array;
  /** R/F - 1 */
  readonly residual: Float64Array;
  /** Its modulus. */
  readonly errors: Float64Array;
}

export function evaluate(
  basis: readonly Float64Array[],
  coefficients: Float64Array,
  { values }: ImpedanceSamples,
): Evaluation {
  const split = 2 * (basis.length - 1);
  const residual = combine(basis, coefficients.subarray(0, split));
  const denominator = combine(basis, coefficients.subarray(split));
  const exact = times(denominator, values);
  const errors = new Float64Array(values.length / 2);
  for (let i = 0; i < errors.length; i++) {
    const [re, im] = divide(subtract(entry(residual, i), entry(exact, i)), entry(exact, i));
    residual[2 * i] = re;
    residual[2 * i + 1] = im;
    errors[i] = Math.sqrt(re * re + im * im);
  }
  return { denominator, residual, errors };
}
