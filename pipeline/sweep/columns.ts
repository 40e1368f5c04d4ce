/** Which key a column of explicit cases stands for. */
import { CASE_KEYS } from "../../core/case.js";
import { type Key, type Keys, numberKey } from "../../core/keys.js";
import { METHOD_NAMES, METHODS } from "../../core/methods/index.js";
import { quoted } from "../../core/wording.js";
import { ENDS } from "../jobs/names.js";
import { type Path, pathOf, pathText } from "../jobs/paths.js";
import { SIZE_KEYS } from "./schema.js";
import { fold, nearest } from "./spelling.js";

export interface Column {
  /** As `parameters` names it, or "m" or "name". */
  readonly path: string;
  /** A number or a word; a name has neither. */
  readonly key?: Key & { readonly type: "number" | "word" };
}

function leafAt(key: Key, typed: Path, path: Path = []): Column | undefined {
  if (key.type === "either") return key.of.map((choice) => leafAt(choice, typed, path)).find(Boolean);
  const [next, ...rest] = typed;
  if (next === undefined)
    return key.type === "number" || key.type === "word" ? { path: pathText(path), key } : undefined;
  if (key.type === "group") {
    const name = Object.keys(key.keys).find((each) => fold(each) === fold(String(next)));
    return name === undefined ? undefined : leafAt(key.keys[name], rest, [...path, name]);
  }
  if (typeof next !== "number") return undefined;
  if (key.type === "list") return leafAt(key.of, rest, [...path, next]);
  return key.type === "span" && next < 2
    ? leafAt(numberKey("", key.check), rest, [...path, next])
    : undefined;
}

/** A heading is a key's whole path, or its path within the problem, the intervals or the method. @throws Error */
export function columnOf(heading: string, problemKeys: Keys | undefined): Column {
  if (/^(intervals\.)?name$/.test(fold(heading))) return { path: "name" };
  const kind: Key = { type: "word", words: METHOD_NAMES };
  const settings: Keys = Object.assign({ kind }, ...Object.values(METHODS).map(({ keys }) => keys));
  const groups = {
    problem: { type: "group", keys: problemKeys ?? {} },
    method: { type: "group", keys: settings },
  } as const;
  const root: Key = { type: "group", keys: { ...SIZE_KEYS, ...CASE_KEYS, ...groups } };

  const alias = Object.keys(ENDS).find((path) => ENDS[path] === fold(heading));
  const typed = pathOf(alias ?? (fold(heading) === "method" ? "method.kind" : heading));
  const found = [[], ["problem"], ["intervals"], ["method"]]
    .map((top) => leafAt(root, [...top, ...typed]))
    .find(Boolean);
  if (found) return found;

  const own = Object.entries(problemKeys ?? {}).flatMap(([name, key]) =>
    key.type === "group" ? Object.keys(key.keys).map((inner) => `${name}.${inner}`) : name,
  );
  const known = [
    ...Object.keys(SIZE_KEYS),
    "name",
    ...Object.values(ENDS),
    "step",
    ...own,
    "method",
    "digits",
    "convention",
  ];
  const guess = known.includes(heading) ? undefined : nearest(heading, known);
  const advice = guess
    ? `did you mean "${guess}"?`
    : `it must be one number or word of a case, such as ${known.join(", ")}`;
  throw new Error(heading ? `unknown key ${quoted(heading)}: ${advice}` : "this column has no heading");
}
