import { add, type BigComplex, divide, multiply, subtract } from "../../../solvers/decimal.js";

type Vector = readonly BigComplex[];

function dot(a: Vector, b: Vector): BigComplex {
  return a.map((x, i) => multiply(x, b[i])).reduce(add);
}

/**
 * The rungs (ĥ₀, h₁, …, hₙ) of Σ residues/(z - poles), by Lanczos's process on diag(poles) in the bilinear form
 * Σ residueᵢ·xᵢ·yᵢ, with full reorthogonalization. The vectors are left monic, which needs no complex square root.
 * Its coefficients are α_j = -(1/h_j + 1/h_{j+1})/ĥ_j and β_j = 1/(h_j²·ĥ_{j-1}·ĥ_j), with β₀ = 1/ĥ₀.
 */
export function lanczosRungs(poles: Vector, residues: Vector): BigComplex[] {
  const zero = subtract(poles[0], poles[0]);
  const one: BigComplex = [zero[0].plus(1), zero[1]];
  /** Each vector, and the functional that measures the component along it. */
  const basis: { vector: Vector; dual: Vector }[] = [];
  const rungs: BigComplex[] = [];
  let vector: Vector = poles.map(() => one);
  let last = { square: one, mass: one, stiffness: zero };

  for (let j = 0; j < poles.length; j++) {
    const weighted = vector.map((x, i) => multiply(x, residues[i]));
    const square = dot(weighted, vector);
    const inverse = divide(one, square);
    const dual = weighted.map((x) => multiply(x, inverse));
    basis.push({ vector, dual });

    let next = vector.map((x, i) => multiply(x, poles[i]));
    const alpha = dot(next, dual);
    // The newest two vectors are the three-term recurrence; the others mend what rounding did.
    for (const earlier of j + 1 < poles.length ? basis.toReversed() : []) {
      const component = dot(next, earlier.dual);
      next = next.map((x, i) => subtract(x, multiply(earlier.vector[i], component)));
    }
    vector = next;

    const overBeta = multiply(last.square, inverse);
    const mass =
      j === 0 ? overBeta : divide(multiply(overBeta, multiply(last.stiffness, last.stiffness)), last.mass);
    const stiffness = subtract(subtract(zero, multiply(alpha, mass)), last.stiffness);
    rungs.push(mass, divide(one, stiffness));
    last = { square, mass, stiffness };
  }
  return rungs;
}
