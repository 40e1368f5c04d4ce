import { describe, expect, it } from "vitest";
import { readSpectrum } from "../../pipeline/input/spectrum-file.js";
import { readProfile, readSpeedGrid } from "../../pipeline/input/speed-file.js";
import { file } from "../support/files.js";

const csv = (content) => file(content, "c.csv");

function npy(descr, shape, data, fortran = "False") {
  const header = `{'descr': '${descr}', 'fortran_order': ${fortran}, 'shape': (${shape}), }\n`;
  return Buffer.concat([
    Buffer.from(`\x93NUMPY\x01\x00${String.fromCharCode(header.length)}\x00${header}`, "latin1"),
    Buffer.from(data.buffer),
  ]);
}

describe("a grid of speeds", () => {
  it.each([
    ["plain", "1,1.5,2\n0.5,1,1.25\n"],
    ["a title row and a header", "Survey 7, line 2\n\nx0,x1,x2\n1,1.5,2\n0.5,1,1.25"],
    ["semicolons and decimal commas", "Geschwindigkeit;;\r\n1;1,5;2\r\n;;\r\n0,5;1;1,25\r\n"],
    ["quoted decimal commas", '1,"1,5",2\n"0,5",1,"1,25"'],
    ["UTF-16 with tabs", Buffer.from("\ufeff1\t1.5\t2\r\n0.5\t1\t1.25\r\n", "utf16le")],
    ["a title in Latin-1", Buffer.from("Größe\n1,1.5,2\n0.5,1,1.25", "latin1")],
    ["aligned, from Fortran", "# speeds\n  1.0D0   1.5D0  2.0D0\n  5.0D-1  1.0D0  1.25D0\n"],
    ["aligned, with decimal commas", "1 1,5 2\n0,5 1 1,25\n"],
    ["an empty first and last column", "sep=;\n;1;1.5;2;\n;0.5;1;1.25;"],
    [".npy", npy("<f8", "2, 3", Float64Array.of(1, 1.5, 2, 0.5, 1, 1.25))],
    [".npy of float32 by columns", npy("<f4", "2, 3", Float32Array.of(1, 0.5, 1.5, 1, 2, 1.25), "True")],
  ])("reads the same: %s", (_, content) => {
    expect(readSpeedGrid(csv(content))).toEqual({ columns: 3, values: [1, 1.5, 2, 0.5, 1, 1.25] });
  });

  it.each([
    ["1,1,1\n1,0,1", /c.csv:2: column 2: a speed must be positive .* not 0/],
    ["title\n1,1,-2\n1,1,1", /c.csv:2: column 3: .* not -2/],
    ["1,,1\n1,1,1", /c.csv:1: column 2: the value is missing/],
    ["NaN,1,1\n1,1,1", /c.csv:1: column 1: "NaN" is not a number/],
    ["#DIV/0!,1,1\n1,1,1", /c.csv:1: column 1: "#DIV\/0!" is not a number/],
    ["about 1.5,1,1\n1,1,1", /c.csv:1: column 1: "about 1.5" is not a number/],
    ["x,1,1\n1,1,1", /c.csv:1: column 1: "x" is not a number/],
    ["1,1,1\n1,1,1\n1,1\n1,1,1", /c.csv:3: the grid is ragged: this row has 2 values, and others have 3/],
    [
      "1,500\t2,000\t1,750\n1,500\t2,000\t1,750",
      /c.csv:1: "1,500" may have a decimal comma or a thousands separator/,
    ],
    ["1.500;2,5;1\n1;1;1", /use one decimal mark/],
    ["1,5\n2,5", /may part two columns or be a decimal comma/],
    ["x,y,c\n0.1,0.1,1\n0.9,0.1,1", /is a list of points/],
    ["speeds\n", /has no numbers/],
    [npy("<f8", "2, 2", Float64Array.of(1, 1, Number.NaN, 1)), /c.csv\[1, 0\]: the speed is missing/],
    [npy("<f8", "9, 9", Float64Array.of(1)), /is cut short/],
    [npy("|O", "1,", Float64Array.of(1)), /does not hold plain numbers/],
    [npy("<f8", "100000, 100000", Float64Array.of(1)), /the limit is/],
  ])("is refused with its place: %#", (content, message) =>
    expect(() => readSpeedGrid(csv(content))).toThrow(message),
  );
});

describe("a profile", () => {
  it.each(["1\n1.5\n2", "1,1.5,2", "c\n1\n1,5\n2", "1,0\n1,5\n2,0"])("is a list: %j", (content) => {
    expect(readProfile(csv(content), 3)).toEqual({ columns: 1, values: [1, 1.5, 2] });
  });

  it.each(["y,c\n0,1\n3,2", "0;1\n3;2", "y,c,note\nm,-,\n0,1.0,wall\n3,2,other wall", "speed,y\n2,3\n1,0"])(
    "or two columns: %j",
    (content) => {
      expect(readProfile(csv(content), 3)).toEqual({ columns: 1, values: [1, 2], y: [0, 3] });
    },
  );

  it.each([
    ["0,1\n3,2", /may part two columns or be a decimal comma/],
    ["y,c\n0,1\n1.5,2", /must cover the guide, 0 to 3/],
    ["0;1\n2;1\n1;1\n3;1", /c.csv:3: column 1: y = 1 is out of order/],
  ])("is refused: %j", (content, message) => expect(() => readProfile(csv(content), 3)).toThrow(message));
});

describe("a spectrum", () => {
  it.each([
    "-19.5\n2\n1e3",
    "[-19.5, 2,\n 1000]",
    "−19.5 2 1000",
    "eigenvalue\r\n-19,5\r\n2,0\r\n1000,0",
    ",z\n0,-19.5\n1,2\n2,1000",
    "eigenfrequency,eigenvalue\n1,-19.5\n2,2\n3,1000",
    "mode;Eigenvalue;weight\n1;-19,5;1\n2;2;1\n3;1000;1",
    npy("<c16", "3,", Float64Array.of(-19.5, 1e-13, 2, 0, 1000, 0)),
  ])("reads the same: %#", (content) => expect(readSpectrum(csv(content), 0)).toEqual([-19.5, 2, 1000]));

  it.each([
    ["-1\n0\n2", /c.csv:2: column 1: .*cut-off/],
    ["z\n(19.5)\n2", /c.csv:2: column 1: "\(19.5\)" is not a number/],
    ["   1.0e+03 *\n\n   -0.0205\n    1.4005", /c.csv:1: column \d: ".*\*" is not a number/],
    ["eig_re,eig_im\n-2.5,0.5\n3.5,0.5", /has 2 columns/],
    ["5\n-500", /c.csv:2: column 1: .*Nyquist/],
    ["1.5,0.1\n2.5,0.2", /has 2 columns/],
    [npy("<c16", "1,", Float64Array.of(1, 1)), /is complex/],
  ])("is refused: %#", (content, message) => expect(() => readSpectrum(csv(content), 0.1)).toThrow(message));
});
