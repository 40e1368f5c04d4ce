import type { Complex } from "../solvers/complex.js";
import type { Steps } from "./ladder.js";

/** A solver's time dependence. Outgoing waves are exp(-iκx) in the first and exp(+iκx) in the second. */
export const CONVENTIONS = ["exp(+iwt)", "exp(-iwt)"] as const;

export type Convention = (typeof CONVENTIONS)[number];

/** Everything is computed in this one; the other's steps are the conjugates. */
export const PAPER_CONVENTION: Convention = "exp(+iwt)";

export function checkConvention(convention: Convention): string | undefined {
  return CONVENTIONS.includes(convention) ? undefined : `must be "${CONVENTIONS.join('" or "')}"`;
}

export function inConvention<T extends Steps & { readonly convention: Convention }>(
  grid: T,
  convention: Convention,
): T {
  if (convention === grid.convention) return grid;
  const conjugate = ([re, im]: Complex): Complex => [re, 0 - im];
  return {
    ...grid,
    convention,
    dualSteps: grid.dualSteps.map(conjugate),
    primalSteps: grid.primalSteps.map(conjugate),
  };
}
