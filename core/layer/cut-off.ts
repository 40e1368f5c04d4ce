/** A mode this close to cut-off travels at under 2° to the layer's face, or decays as slowly. */
const NEAR = 1e-3;

/**
 * The eigenvalue nearest to zero, if it is near on the spectrum's own scale: about k², or for a guide with few
 * modes the gap between the first two. The eigenvalues ascend.
 */
export function nearCutOff(eigenvalues: Float64Array): number | undefined {
  const nearest = eigenvalues.reduce((a, b) => (Math.abs(b) < Math.abs(a) ? b : a));
  const scale = Math.max(-eigenvalues[0], (eigenvalues[1] ?? 0) - eigenvalues[0]);
  return Math.abs(nearest) < NEAR * scale ? nearest : undefined;
}
