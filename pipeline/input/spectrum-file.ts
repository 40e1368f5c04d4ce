import { checkEigenvalue } from "../../core/spectrum/design.js";
import { ambiguous, checkValues, columnOf, readTable, type Table } from "./table.js";
import { fileError } from "./text.js";

/** The eigenvalues in a table: all of it if it is a list, or else the column that its header or its numbering singles out. */
function listIn(path: string, table: Table): Table {
  const { columns, values, header } = table;
  const rows = values.length / columns;
  const headed = header?.length === columns;
  const headedBy = (pattern: RegExp): number[] =>
    headed ? header.flatMap((name, column) => (pattern.test(name) ? [column] : [])) : [];
  const [exact, loose] = [headedBy(/^eigenvalues?$/i), headedBy(/^(eig|lambda|λ|z$|values?$)/i)];
  const named = exact.length > 0 ? exact : loose;
  if (named.length === 1) return columnOf(table, named[0]);
  const numbered =
    columns === 2 &&
    rows > 2 &&
    values[0] <= 1 &&
    columnOf(table, 0).values.every((value, i) => value === values[0] + i);
  if (!headed && "alternative" in table) {
    // A header of one name heads one column.
    if (header?.length !== 1 || numbered) throw ambiguous(table);
    return table.alternative ?? table;
  }
  if (numbered) return columnOf(table, 1);
  if (columns <= 1 || rows === 1) return table;
  throw fileError(path, `has ${columns} columns: give one, or head the right one "eigenvalue"`);
}

/** Eigenvalues that a layer for this step can serve, in the file's order. */
export function readSpectrum(path: string, step: number): readonly number[] {
  const list = listIn(path, readTable(path, { mayBeRagged: true }));
  checkValues(list, (z) => checkEigenvalue(z, step));
  return list.values;
}
