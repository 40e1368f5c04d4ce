/** A layer as source code. Each number has the shortest digits that read back as the same float64. */
import { type Handover, preamble, snakeCase, toFloat64 } from "./handover.js";

interface Dialect {
  readonly comment: string;
  readonly opening?: readonly string[];
  readonly closing?: readonly string[];
  /** What marks a double's exponent. */
  readonly exponent?: string;
  text(name: string, value: string): string;
  real(name: string, value: string): string;
  /** `value` counts from 0. */
  index(name: string, value: number): string;
  array(name: string, values: readonly (readonly [re: string, im: string])[]): string[];
}

/** Some compilers read only ASCII, even in a comment. */
function ascii(line: string): string {
  return line.replace(/[^ -~]/gu, "?");
}

function source(dialect: Dialect): (layer: Handover) => string {
  const literal = (value: number): string => value.toExponential().replace("e", dialect.exponent ?? "e");
  return (layer) => {
    const { grid, arrays, origin } = layer;
    const lines = [
      ...preamble(layer).map((line) => `${dialect.comment} ${ascii(line)}`),
      ...(dialect.opening ?? []),
      dialect.text("convention", grid.convention),
      dialect.real("step", literal(grid.step)),
      dialect.real("error", literal(Number(grid.error))),
      ...(origin === undefined ? [] : [dialect.index("origin", origin)]),
      ...arrays.flatMap(({ name, values }) =>
        dialect.array(
          snakeCase(name),
          values.map(toFloat64).map(([re, im]) => [literal(re), literal(im)]),
        ),
      ),
      ...(dialect.closing ?? []),
    ];
    return `${lines.join("\n")}\n`;
  };
}

export const pythonSource = source({
  comment: "#",
  text: (name, value) => `${name} = "${value}"`,
  real: (name, value) => `${name} = ${value}`,
  index: (name, value) => `${name} = ${value}`,
  array: (name, values) => [`${name} = [`, ...values.map(([re, im]) => `    complex(${re}, ${im}),`), "]"],
});

export const matlabSource = source({
  comment: "%",
  opening: ["pml = struct();"],
  text: (name, value) => `pml.${name} = '${value}';`,
  real: (name, value) => `pml.${name} = ${value};`,
  index: (name, value) => `pml.${name} = ${value + 1}; % counting from 1`,
  array: (name, values) => [`pml.${name} = [`, ...values.map(([re, im]) => `  complex(${re}, ${im})`), "];"],
});

export const cSource = source({
  comment: "//",
  opening: [
    "// A complex number is {re, im}, which is how C and C++ lay out theirs.",
    "#ifndef PML_LAYER_H",
    "#define PML_LAYER_H",
  ],
  closing: ["#endif"],
  text: (name, value) => `static const char pml_${name}[] = "${value}";`,
  real: (name, value) => `static const double pml_${name} = ${value};`,
  index: (name, value) => `enum { pml_${name} = ${value} };`,
  array: (name, values) => [
    `enum { pml_${name}_count = ${values.length} };`,
    `static const double pml_${name}[pml_${name}_count][2] = {`,
    ...values.map(([re, im]) => `  {${re}, ${im}},`),
    "};",
  ],
});

export const fortranSource = source({
  comment: "!",
  opening: ["module pml_layer", "  implicit none"],
  closing: ["end module pml_layer"],
  exponent: "d",
  text: (name, value) => `  character(len=*), parameter :: pml_${name} = '${value}'`,
  real: (name, value) => `  real(kind(1d0)), parameter :: pml_${name} = ${value}`,
  index: (name, value) => `  integer, parameter :: pml_${name} = ${value + 1} ! counting from 1`,
  // A statement for each value: one array constructor would pass the standard's limit on continuation lines.
  array: (name, values) => [
    `  complex(kind(1d0)), protected :: pml_${name}(${values.length})`,
    ...values.map(([re, im], j) => `  data pml_${name}(${j + 1}) /(${re}, ${im})/`),
  ],
});
