/** NumPy's .npy format: a header that is a Python dict, then the raw array. */
import { MAX_VALUES, type Table } from "./table.js";
import { fileError } from "./text.js";

export const NPY_MAGIC = Uint8Array.from("\x93NUMPY", (letter) => letter.charCodeAt(0));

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

/** An array of one or two dimensions. */
export function readNpy(name: string, bytes: Uint8Array): Table {
  const start = bytes[6] === 1 ? 10 : 12;
  const end = start + bytes.subarray(8, start).reduceRight((length, byte) => 256 * length + byte, 0);
  const header = String.fromCharCode(...bytes.subarray(start, Math.min(end, start + 4096)));
  const shapeText = header.match(/'shape':\s*\(([\d,\sL]*)\)/)?.[1];
  if (shapeText === undefined) throw fileError(name, "its .npy header is damaged");

  const [, order, kind, width] = header.match(/'descr':\s*'([<>|=])([a-z])(\d+)'/) ?? [];
  const size = Number(width);
  const read = READERS[kind === "c" ? `f${size / 2}` : `${kind}${size}`];
  if (!read)
    throw fileError(name, "does not hold plain numbers: save it with numpy.save(file, array.astype(float))");
  const shape = shapeText.match(/\d+/g)?.map(Number) ?? [];
  if (shape.length > 2) throw fileError(name, `has ${shape.length} dimensions, and may have one or two`);
  const [rows = 1, columns = 1] = shape;
  const count = rows * columns;
  if (count === 0) throw fileError(name, "has no numbers");
  if (count > MAX_VALUES) throw fileError(name, `has ${count} values, and the limit is ${MAX_VALUES}`);
  if (bytes.length < end + count * size)
    throw fileError(name, `is cut short: it should hold ${count} values`);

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
  const indices = (i: number): string =>
    columns > 1 ? `${Math.floor(i / columns)}, ${i % columns}` : String(i);
  return {
    name,
    columns,
    values: part(0),
    imaginary: kind === "c" ? part(size / 2) : undefined,
    place: (index) => `${name}[${indices(index)}]`,
  };
}
