/** Known values are written as programs write them, and must read back exactly. */
import fc from "fast-check";
import { expect, it } from "vitest";
import { InputError } from "../../core/faults.js";
import { gridIn, profileIn, spectrumIn } from "../support/data-files.js";

const RUNS = { seed: 9, numRuns: 600 };

/** Sixteenths, which every format below holds exactly. */
const magnitude = fc.integer({ min: 1, max: 159_999 }).map((n) => n / 16);
const eigenvalue = fc.tuple(magnitude, fc.boolean()).map(([z, negative]) => (negative ? -z : z));
const exponential = (z) => z.toExponential(9).replace(/e(.)(\d)$/, "e$10$2");
const format = fc.constantFrom(
  (z) => z.toFixed(4),
  (z) => (Number.isInteger(z) ? `${z}.` : String(z)),
  exponential,
  (z) => exponential(z).replace("e", "D"),
);

const chunks = (all, n) =>
  Array.from({ length: Math.ceil(all.length / n) }, (_, i) => all.slice(i * n, i * n + n));
const lines = (all, each) => all.map(each).join("\n");
const aligned = (cells) => cells.map((cell) => String(cell).padStart(18)).join("");
const inBlocks = (rows, n, heading, prefix) =>
  lines(
    chunks([...rows[0].keys()], n),
    (block) =>
      `${heading(block.map((j) => j + 1))}\n${lines(rows, (row, i) => prefix(i + 1) + aligned(block.map((j) => row[j])))}`,
  );
const matlab = (rows, n) =>
  `c =\n\n${inBlocks(
    rows,
    n,
    (js) => (js.length > 1 ? `  Columns ${js[0]} through ${js.at(-1)}\n` : `  Column ${js[0]}\n`),
    () => "",
  )}`;

/** Each writes these cells, n to a line where it wraps them. */
const LISTS = {
  savetxt: (cells) => cells.join("\n"),
  comments: (cells) => lines(cells, (cell, i) => `${cell} # mode ${i}`),
  numpyRepr: (cells, n) =>
    `array([${chunks(cells, n)
      .map((row) => row.join(", "))
      .join(",\n       ")}])`,
  numpyComplex: (cells) => lines(cells, (cell) => ` (${cell}+0.0e+00j)`),
  series: (cells) => `${lines(cells, (cell, i) => `${i}   ${cell}`)}\ndtype: float64`,
  seriesCsv: (cells) => `,0\n${lines(cells, (cell, i) => `${i},${cell}`)}`,
  matlabSource: (cells) => `z = [${cells.join("\n")}];`,
  matlabRow: (cells, n) => matlab([cells], n),
  octaveComplex: (cells) => `z =\n\n${lines(cells, (cell) => `   ${cell} +   0i`)}`,
  octaveSave: (cells) =>
    `# name: z\n# type: matrix\n# rows: ${cells.length}\n# columns: 1\n ${cells.join("\n ")}`,
  rPrint: (cells, n) => lines(chunks(cells, n), (row, i) => ` [${i * n + 1}] ${row.join(" ")}`),
  rCsv2: (cells) =>
    `"";"x"\n${lines(cells, (cell, i) => `"${i + 1}";${cell.replace(/\.$/, "").replace(".", ",")}`)}`,
  rTable: (cells) => `"x"\n${lines(cells, (cell, i) => `"${i + 1}" ${cell}`)}`,
  fortranComplex: (cells) => lines(cells, (cell) => `   (${cell},0.0000)`),
};

const SPECTRA = {
  ...LISTS,
  labelled: (cells, n) => ` eigenvalues: ${lines(chunks(cells, n), aligned)}`,
  headed: (cells) => `# n eigenvalue residual\n${lines(cells, (cell, i) => `${2 * i} ${cell} 1e-12`)}`,
  gaps: (cells) =>
    `mode,eigenvalue,residual\n${lines(cells, (cell, i) => `${i},${cell},${i % 2 ? "" : 1e-9}`)}`,
};

const GRIDS = {
  savetxt: (rows) => lines(rows, (row) => row.join(" ")),
  numpy: (rows, n) =>
    `[[${rows
      .map((row) =>
        chunks(row, n)
          .map((part) => part.join(" "))
          .join("\n  "),
      )
      .join("]\n [")}]]`,
  python: (rows) => `[[${rows.map((row) => row.join(", ")).join("], [")}]]`,
  pandasCsv: (rows) => `,${[...rows[0].keys()]}\n${lines(rows, (row, i) => `${i},${row}`)}`,
  pandasPrint: (rows) => ` ${aligned([...rows[0].keys()])}\n${lines(rows, (row, i) => i + aligned(row))}`,
  matlab,
  matlabSource: (rows) => `c = [${rows.map((row) => row.join(" ")).join(";\n")}];`,
  rPrint: (rows, n) =>
    inBlocks(
      rows,
      n,
      (js) => aligned(js.map((j) => `[,${j}]`)),
      (i) => `[${i},]`,
    ),
  rCsv: (rows) =>
    `"",${rows[0].map((_, j) => `"V${j + 1}"`)}\n${lines(rows, (row, i) => `"${i + 1}",${row}`)}`,
};

const saving = fc.constantFrom(
  (text) => text,
  (text) => `\ufeff${text.replaceAll("\n", "\r\n")}\r\n`,
  (text) => Buffer.from(`\ufeff${text}\n`, "utf16le"),
  (text) => `% from run 12, at 3.5 kHz\n\n${text}\n\n`,
);
const style = (styles) => fc.constantFrom(...Object.keys(styles));
const perLine = fc.integer({ min: 1, max: 7 });
const list = (of) => fc.array(of, { minLength: 1, maxLength: 60, size: "max" });

it("reads a spectrum back", () =>
  fc.assert(
    fc.property(list(eigenvalue), format, style(SPECTRA), perLine, saving, (values, cell, name, n, save) => {
      expect(spectrumIn(save(SPECTRA[name](values.map(cell), n)))).toEqual(values);
    }),
    RUNS,
  ));

it("reads Fortran's fields back where they touch", () =>
  fc.assert(
    fc.property(list(eigenvalue), perLine, (values, n) => {
      // Full lines throughout could be a table's.
      fc.pre(values.length % n !== 0);
      const field = (z) => exponential(z).toUpperCase().padStart(16);
      expect(spectrumIn(lines(chunks(values, n), (row) => row.map(field).join("")))).toEqual(values);
    }),
    { ...RUNS, numRuns: 200 },
  ));

it("reads a profile back", () =>
  fc.assert(
    fc.property(list(magnitude), format, style(LISTS), perLine, saving, (values, cell, name, n, save) => {
      expect(profileIn(save(LISTS[name](values.map(cell), n)))).toEqual({ columns: 1, values });
    }),
    RUNS,
  ));

it("reads a grid back", () => {
  const grid = perLine.chain((columns) =>
    fc.array(fc.array(magnitude, { minLength: columns, maxLength: columns }), { minLength: 1, maxLength: 9 }),
  );
  fc.assert(
    fc.property(grid, format, style(GRIDS), perLine, saving, (rows, cell, name, n, save) => {
      const text = GRIDS[name](
        rows.map((row) => row.map(cell)),
        n,
      );
      expect(gridIn(save(text))).toEqual({ columns: rows[0].length, values: rows.flat() });
    }),
    RUNS,
  );
});

it("keeps every value or refuses, whatever stands beside one", () => {
  const beside = fc.constantFrom("", "z = ", "w: ", "first ", "mode ", "[", "(", "~", "eigenvalue ", "...");
  const after = fc.constantFrom("", " # one", " first", ",", ";", "]", ")", "?", " m/s", "*", " ...");
  const decimal = eigenvalue.filter((z) => !Number.isInteger(z));
  fc.assert(
    fc.property(fc.array(decimal, { minLength: 2 }), fc.nat(2), beside, after, (values, at, left, right) => {
      let found: readonly number[];
      try {
        found = spectrumIn(lines(values, (z, i) => (i === at ? left + z + right : z)));
      } catch (error) {
        return error instanceof InputError && /^c.csv:\d/.test(error.message);
      }
      expect(found).toEqual(values);
    }),
    RUNS,
  );
});
