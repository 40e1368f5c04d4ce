/** Times the paper's open domain at the given number of cells, and prints the problem for the peer. */
import { designGrid, stretchFactors } from "../core/index.js";
import { meshOf } from "../core/problems/open/domain.js";
import { solveOpen } from "../core/problems/open/solve.js";
import { time } from "./measure.js";
import { PAPER_DOMAIN } from "./problems.js";

const mesh = meshOf({ ...PAPER_DOMAIN, cells: Number(process.argv[2]) });
const layer = designGrid({ negative: [-14400, -242], positive: [482, 626000], m: 14, step: mesh.step });
// The peers compare their field with ours at every 97th node: a prime, so that the samples fall in every column.
const stride = 97;
let samples: number[][] = [];
const ms = time(() => {
  const { nx, ny, values } = solveOpen(mesh, layer);
  samples = Array.from({ length: Math.ceil((nx * ny) / stride) }, (_, k) => [
    values[2 * stride * k],
    values[2 * stride * k + 1],
  ]);
}, 5);
const axis = stretchFactors(layer, { cells: mesh.nx });
console.log(JSON.stringify({ ms, input: { ...mesh, speeds: [...mesh.speeds], ...axis, stride, samples } }));
