/** Arrays in the brackets of NumPy, Python, JSON, MATLAB and R's c(). */
import { quoted } from "../../core/wording.js";
import type { Line } from "./cells.js";
import { fileError } from "./text.js";

/** Values on one line: a row, or the next part of one. */
export interface Piece extends Line {
  readonly continues?: boolean;
}

export const OPENING =
  /^\s*(?:(?:np\.|numpy\.)?(?:array|matrix)\(\s*\[|c\(|\[)(?=[\s[]*($|[+-]?(\.?\d|nan|inf)))/i;
const TRAILER = /^[\s,;)]*(dtype=[\w.'<>]+[\s);]*)?$/;
const NUMPY_LINE = 75;

export interface Brackets {
  /** How many are open. */
  depth: number;
  /** The lines are known to be one list, wrapped. */
  isList: boolean;
  /** The values in a line. A row ends at an inner bracket, at a semicolon, or else with the line. */
  piecesOf(line: Line): Generator<Piece>;
}

/** NumPy breaks a line just when one more value would not fit. */
function isFull(text: string): boolean {
  const field = text.length / text.slice(1).trim().split(/\s+/, NUMPY_LINE).length;
  return text.length <= NUMPY_LINE && text.length + field > NUMPY_LINE - 3;
}

export function brackets(name: string): Brackets {
  let [inRow, arrays, isR] = [false, 0, false];
  const state: Brackets = { depth: 0, isList: false, piecesOf };

  function* piecesOf({ line, text }: Line): Generator<Piece> {
    const refusal = (message: string): Error => fileError(`${name}:${line}`, message);
    if (state.depth === 0) {
      isR = /^\s*c\(/.test(text);
      text = text.replace(OPENING, "[");
      state.isList = ++arrays === 1 && (isR || (!/[\];,]/.test(text) && isFull(text)));
    }
    if (isR) text = text.replace(")", "]");
    for (const [, content, mark] of text.matchAll(/([^[\];]*)([[\];]|$)/g)) {
      const trimmed = content.trim();
      const carriesOn = trimmed.endsWith("...");
      const values = (carriesOn ? trimmed.slice(0, -3).trimEnd() : trimmed).replace(/^,|,$/g, "");
      if (state.depth === 0) {
        if (!TRAILER.test(content)) throw refusal(`${quoted(trimmed)} stands outside the brackets`);
      } else if (values !== "") {
        yield { line, text: values, continues: inRow };
        inRow = state.depth === 2 || carriesOn;
        if (state.depth === 1 && arrays === 1 && mark === "" && trimmed.endsWith(",")) state.isList = true;
      }
      if (mark !== "") inRow = false;
      if (mark === "[" || mark === "]") state.depth += mark === "[" ? 1 : -1;
      if (state.depth < 0) throw refusal("this ] closes no bracket");
      if (state.depth > 2) throw refusal("the array has three dimensions or more, and may have one or two");
    }
  }
  return state;
}
