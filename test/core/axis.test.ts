import { expect, it } from "vitest";
import { appendLayer, designGrid, stretchFactors } from "../../core/index.js";
import { add, divide, modulus, multiply, subtract } from "../../core/solvers/complex.js";
import { solveDense } from "../support/dense.js";

const [h, k, cells] = [0.01, 20, 30];
const layerFor = (convention) => designGrid({ spectrum: [-k * k], m: 4, step: h, convention });

/** u'' + k²u = δ on the axis, with the source at the interior's node 10. */
function wave(axis) {
  const { lower, diagonal, upper, origin } = axis;
  const entry = (i, j) =>
    i === j ? add(diagonal[i], [k * k, 0]) : j === i - 1 ? lower[j] : j === i + 1 ? upper[i] : [0, 0];
  const matrix = diagonal.map((_, i) => diagonal.map((_, j) => entry(i, j)));
  const u = solveDense(
    matrix,
    diagonal.map((_, i) => [i === origin + 10 ? 1 : 0, 0]),
  );
  return (node) => u[origin + node];
}

it.each([
  ["exp(+iwt)", -1],
  ["exp(-iwt)", 1],
])("under %s, waves leave through the layer with no reflection", (convention, sign) => {
  const angle = sign * 2 * Math.asin((k * h) / 2);
  const outwards = [Math.cos(angle), Math.sin(angle)];
  for (const [ends, from, to] of [
    ["both", 29, 30],
    ["both", 1, 0],
    ["right", 20, 21],
    ["left", 5, 4],
  ]) {
    const u = wave(appendLayer(layerFor(convention), { cells, ends }));
    expect(modulus(subtract(divide(u(to), u(from)), outwards))).toBeLessThan(1e-12);
  }
});

it("stretch factors give the same operator, and are 1 in the interior", () => {
  const { origin, dualStretch, primalStretch } = stretchFactors(layerFor(), { cells });
  const { upper } = appendLayer(layerFor(), { cells });
  expect([origin, dualStretch.length, primalStretch.length]).toEqual([1, 33, 34]);
  expect(primalStretch.slice(origin + 1, origin + 1 + cells)).toEqual(Array(cells).fill([1, 0]));
  upper.forEach((entry, i) => {
    expect(
      modulus(subtract(multiply(entry, multiply(dualStretch[i], primalStretch[i + 1])), [h ** -2, 0])),
    ).toBeLessThan(1e-10);
  });
});

it("refuses an axis that the layer was not made for", () => {
  expect(() => appendLayer(layerFor(), { cells, step: 0.02 })).toThrow(/designed for 0.01/);
  expect(() => appendLayer(designGrid({ positive: [1, 2], m: 2 }), { cells: 0.5 })).toThrow(
    /cells: .*\nstep: is needed/,
  );
});
