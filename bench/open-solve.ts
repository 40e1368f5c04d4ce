/** Times the paper's open domain at the given number of cells, and prints the problem for the peer. */
import { designGrid, stretchFactors } from "../core/index.js";
import { meshOf } from "../core/problems/open/domain.js";
import { solveOpen } from "../core/problems/open/solve.js";
import { time } from "./measure.js";
import { PAPER_DOMAIN } from "./problems.js";

const mesh = meshOf({ ...PAPER_DOMAIN, cells: Number(process.argv[2]) });
const layer = designGrid({ negative: [-14400, -242], positive: [482, 626000], m: 14, step: mesh.step });
let size = 0;
const ms = time(() => {
  size = Math.sqrt(solveOpen(mesh, layer).values.reduce((sum, part) => sum + part * part, 0));
}, 5);
console.log(
  JSON.stringify({
    ms,
    size,
    input: { ...mesh, speeds: [...mesh.speeds], ...stretchFactors(layer, { cells: mesh.nx }) },
  }),
);
