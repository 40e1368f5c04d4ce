/**
 * Solves Ax = b for a symmetric A, of which the lower triangle is read, row after row. The factor overwrites it, and
 * x overwrites b. False if A is not positive definite.
 */
export function solveDefinite(a: Float64Array, b: Float64Array): boolean {
  const n = b.length;
  for (let i = 0, row = 0; i < n; i++, row += n) {
    let pivot = a[row + i];
    let rest = b[i];
    for (let j = 0, above = 0; j < i; j++, above += n) {
      let sum = a[row + j];
      for (let k = 0; k < j; k++) sum -= a[row + k] * a[above + k];
      sum *= a[above + j];
      a[row + j] = sum;
      pivot -= sum * sum;
      rest -= sum * b[j];
    }
    if (!(pivot > 0)) return false;
    // The diagonal holds reciprocals.
    a[row + i] = 1 / Math.sqrt(pivot);
    b[i] = rest * a[row + i];
  }
  for (let i = n - 1; i >= 0; i--) {
    b[i] *= a[i * n + i];
    for (let j = 0; j < i; j++) b[j] -= a[i * n + j] * b[i];
  }
  return true;
}
