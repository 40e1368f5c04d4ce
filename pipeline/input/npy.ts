/** NumPy's .npy format: a header that is a Python dict, then the raw array. */
import { fileError } from "./text.js";

export const NPY_MAGIC = Buffer.from("\x93NUMPY", "latin1");

const READERS: Record<string, (view: DataView, at: number, little: boolean) => number> = {
  f8: (view, at, little) => view.getFloat64(at, little),
  f4: (view, at, little) => view.getFloat32(at, little),
  i8: (view, at, little) => Number(view.getBigInt64(at, little)),
  u8: (view, at, little) => Number(view.getBigUint64(at, little)),
  i4: (view, at, little) => view.getInt32(at, little),
  u4: (view, at, little) => view.getUint32(at, little),
  i2: (view, at, little) => view.getInt16(at, little),
  u2: (view, at, little) => view.getUint16(at, little),
  i1: (view, at) => view.getInt8(at),
  u1: (view, at) => view.getUint8(at),
};

/** A real array of one or two dimensions, row after row. A complex one passes if it is real but for rounding. */
export function readNpy(
  path: string,
  bytes: Buffer,
  maxValues: number,
): { columns: number; values: number[] } {
  const start = bytes[6] === 1 ? 10 : 12;
  const end = bytes.length < start ? start : start + bytes.readUIntLE(8, start - 8);
  const header = bytes.toString("latin1", start, Math.min(end, start + 4096));
  const shapeText = header.match(/'shape':\s*\(([\d,\sL]*)\)/)?.[1];
  if (shapeText === undefined) throw fileError(path, "its .npy header is damaged");

  const [, order, kind, width] = header.match(/'descr':\s*'([<>|=])([a-z])(\d+)'/) ?? [];
  const size = Number(width);
  const read = READERS[kind === "c" ? `f${size / 2}` : `${kind}${size}`];
  if (!read)
    throw fileError(path, "does not hold plain numbers: save it with numpy.save(file, array.astype(float))");
  const shape = shapeText.match(/\d+/g)?.map(Number) ?? [];
  if (shape.length > 2) throw fileError(path, `has ${shape.length} dimensions, and may have one or two`);
  const [rows = 1, columns = 1] = shape;
  const count = rows * columns;
  if (count === 0) throw fileError(path, "has no numbers");
  if (count > maxValues) throw fileError(path, `has ${count} values, and the limit is ${maxValues}`);
  if (bytes.length < end + count * size)
    throw fileError(path, `is cut short: it should hold ${count} values`);

  const view = new DataView(bytes.buffer, bytes.byteOffset + end, count * size);
  const byColumns = /'fortran_order':\s*True/.test(header);
  const part = (offset: number): number[] =>
    Array.from({ length: count }, (_, i) =>
      read(
        view,
        size * (byColumns ? (i % columns) * rows + Math.floor(i / columns) : i) + offset,
        order !== ">",
      ),
    );
  const values = part(0);
  if (kind === "c") {
    const rounding = 1e-12 * values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    const index = part(size / 2).findIndex((im) => !(Math.abs(im) <= rounding));
    if (index >= 0) throw fileError(path, `value ${index} is complex, and must be real`);
  }
  return { columns, values };
}
