/** In AssemblyScript a complex number is one 128-bit vector, and a pointer is a count of bytes. */

export const ENTRY: usize = 16;

/** The product of a with b, given a·Re b and a·Im b. */
export function combine(byRe: v128, byIm: v128): v128 {
  return f64x2.add(byRe, f64x2.mul(v128.shuffle<f64>(byIm, byIm, 1, 0), f64x2(-1, 1)));
}

export function times(a: v128, b: usize): v128 {
  return combine(f64x2.mul(a, v128.load64_splat(b)), f64x2.mul(a, v128.load64_splat(b, 8)));
}

export function lessen(at: usize, amount: v128): void {
  v128.store(at, f64x2.sub(v128.load(at), amount));
}
