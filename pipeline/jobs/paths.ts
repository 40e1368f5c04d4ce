/** Paths into plain data, as a list of keys and positions or as text such as "speed.regions[0].value". */

export type Path = readonly PropertyKey[];

export function pathText(path: Path): string {
  return path
    .map((key) => (typeof key === "number" ? `[${key}]` : `.${String(key)}`))
    .join("")
    .replace(/^\./, "");
}

// A sweep has few paths, and follows each once a case.
const parsed = new Map<string, Path>();

export function pathOf(text: string): Path {
  const path =
    parsed.get(text) ?? (text.match(/[^.[\]]+/g) ?? []).map((key) => (/^\d+$/.test(key) ? Number(key) : key));
  parsed.set(text, path);
  return path;
}

/** Whether one path is the other, or lies within it. */
export function overlap(a: string, b: string): boolean {
  const [short, long] = a.length < b.length ? [a, b] : [b, a];
  return long.startsWith(short) && /^$|[.[]/.test(long.charAt(short.length));
}

export function valueAt(data: unknown, path: Path): unknown {
  return path.reduce((inner, key) => (inner as Record<PropertyKey, unknown> | undefined)?.[key], data);
}

/** A medium given as one value is the background of whatever is set within it. */
export function asGroup(data: unknown): object | undefined {
  return typeof data === "number" || typeof data === "string" ? { background: data } : (data as object);
}

/** A copy with the value at the path. It shares all that is not on the way there. */
export function withValue<T>(data: T, path: Path, value: unknown, depth = 0): T {
  if (depth === path.length) return value as T;
  const key = path[depth];
  const copy = (typeof key === "number" ? [...((data ?? []) as unknown[])] : { ...asGroup(data) }) as Record<
    PropertyKey,
    unknown
  >;
  copy[key] = withValue(copy[key], path, value, depth + 1);
  return copy as T;
}
