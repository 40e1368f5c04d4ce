/** The paper's two experiments. */
import { uniform } from "../core/medium.js";
import type { OpenDomain } from "../core/open/domain.js";
import type { Waveguide } from "../core/waveguide/guide.js";

export const PAPER_GUIDE: Waveguide = {
  k: 50,
  height: Math.PI,
  cells: 512,
  length: Math.PI,
  walls: "dirichlet",
  speed: uniform(1),
  source: { x: (511 * Math.PI) / 512, y: (50 * Math.PI) / 512 },
};

export const PAPER_DOMAIN: OpenDomain = {
  k: 120,
  width: 1,
  height: 1,
  cells: 400,
  inset: 0.1,
  source: { x: 0.3, y: 0.7 },
  speed: {
    background: 1,
    regions: [
      { y: [0.255, 0.44], value: Math.SQRT1_2 },
      { x: [0.45, 0.75], y: [0.14, 0.22], value: Math.SQRT2 },
    ],
  },
};
