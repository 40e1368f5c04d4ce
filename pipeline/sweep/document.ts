/** A sweep file as plain data, and the way back from a field to its line. */

import {
  type Document,
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  LineCounter,
  parseDocument,
  visit,
} from "yaml";
import { type Fault, InputError } from "../../core/faults.js";
import { decode, fileError, readBytes } from "../input/text.js";
import { printable } from "../wording.js";
import { readPlainJson } from "./plain-json.js";

const MAX_BYTES = 10e6;
const MAX_ALIAS_USES = 1000;

/** Keys and list positions from the top of the file. */
export type Path = readonly PropertyKey[];

export type Report = (path: Path, message: string) => void;

export interface SweepDocument {
  readonly data: unknown;
  /** "file:line:column: field", and the field's offset in the file. A missing field is placed at its parent. */
  locate(path: Path): { place: string; offset: number };
  /** Says that the key at `path` was typed as `typed`. */
  respell(path: Path, typed: string): void;
}

const ADVICE: Record<string, string> = {
  DUPLICATE_KEY: "this key is given twice",
  MULTIPLE_DOCS: "a sweep file holds one document: remove the second ---, or use parts",
  RESOURCE_EXHAUSTION: "the brackets are nested too deeply",
};

/** Beginnings of a line that explain a syntax error better than the parser can. */
const HABITS: readonly (readonly [RegExp, string])[] = [
  [/^ *\t/, "YAML does not allow tabs as indentation: use spaces"],
  [/^```/, "this is a Markdown fence: remove it"],
  [/^\s*\/\//, "a comment begins with #, not //"],
];

function fieldName(path: Path): string {
  const name = path.map((key) => (typeof key === "number" ? `[${key}]` : `.${String(key)}`)).join("");
  return printable(name.replace(/^\./, "")).slice(0, 120);
}

function offsetOf(document: Document, path: Path, spellings: Map<string, string>): number {
  let node: unknown = document.contents;
  let offset = document.contents?.range?.[0] ?? 0;
  for (const [depth, key] of path.entries()) {
    if (isAlias(node)) node = node.resolve(document);
    const typed = spellings.get(fieldName(path.slice(0, depth + 1))) ?? key;
    const pair = isMap(node)
      ? node.items.find((item) => isScalar(item.key) && String(item.key.value) === typed)
      : undefined;
    const item = isSeq(node) && typeof key === "number" ? node.items[key] : undefined;
    const marker = pair?.key ?? item;
    if (!isNode(marker)) break;
    offset = marker.range?.[0] ?? offset;
    node = pair ? pair.value : item;
  }
  return offset;
}

function readYaml(
  file: string,
  text: string,
  spellings: Map<string, string>,
): Omit<SweepDocument, "respell"> {
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { lineCounter, merge: true, prettyErrors: false, logLevel: "error" });
  const at = (offset: number): string => {
    const { line, col } = lineCounter.linePos(offset);
    return `${file}:${line}:${col}`;
  };

  // One slip in the syntax confuses the rest of its line.
  const faults = new Map<number, Fault>();
  for (const { pos, code, message } of document.errors) {
    const { line } = lineCounter.linePos(pos[0]);
    const start = text.slice(lineCounter.lineStarts[line - 1], pos[0] + 3);
    const habit = HABITS.find(([pattern]) => pattern.test(start))?.[1];
    if (!faults.has(line))
      faults.set(line, { field: at(pos[0]), message: habit ?? ADVICE[code] ?? printable(message) });
  }
  if (faults.size > 0) throw new InputError([...faults.values()]);

  let lastAlias = 0;
  visit(document, {
    Alias(_, alias) {
      lastAlias = alias.range?.[0] ?? lastAlias;
    },
    Pair(_, { key, value }) {
      // A name such as 1.10 or true is text, as typed.
      const isName = isScalar(key) && /^(name|file)$/i.test(String(key.value).trim());
      if (isName && isScalar(value) && value.value !== null) value.value = value.source ?? value.value;
    },
  });
  let data: unknown;
  try {
    data = document.toJS({ maxAliasCount: MAX_ALIAS_USES });
  } catch (error) {
    const { message } = error as Error;
    const bomb = `the aliases expand to more than ${MAX_ALIAS_USES} copies, which is the limit`;
    throw fileError(at(lastAlias), message.includes("Excessive") ? bomb : printable(message));
  }
  if (data === null) throw fileError(file, "is empty: a sweep needs m, and intervals or a problem");

  return {
    data,
    locate(path) {
      const offset = offsetOf(document, path, spellings);
      return { offset, place: path.length > 0 ? `${at(offset)}: ${fieldName(path)}` : at(offset) };
    },
  };
}

export function readDocument(file: string): SweepDocument {
  const text = decode(file, readBytes(file, MAX_BYTES));
  const spellings = new Map<string, string>();
  let parsed: ReturnType<typeof readYaml> | undefined;
  const yaml = (): ReturnType<typeof readYaml> => {
    parsed ??= readYaml(file, text, spellings);
    return parsed;
  };
  return {
    data: readPlainJson(text) ?? yaml().data,
    locate: (path) => yaml().locate(path),
    respell: (path, typed) => void spellings.set(fieldName(path), typed),
  };
}
