/** Numbers as people type them: literals, or arithmetic. */

import { messageOf } from "../core/faults.js";
import { complexOf } from "../core/keys.js";
import { quoted } from "../core/wording.js";
import { evaluate } from "./arithmetic.js";

const MAX_LENGTH = 200;
const LITERAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** Ends the message for text that looks like several numbers. Where a list may stand, the caller adds how. */
export const ONE_NUMBER = "give one number, with a point for decimals and no thousands separator";

/** The value of a decimal literal, or undefined for any other text. */
function readLiteral(text: string): number | undefined {
  return LITERAL.test(text) ? Number(text) : undefined;
}

function readArithmetic(text: string): number {
  if (text.length > MAX_LENGTH) throw new Error(`an expression has ${MAX_LENGTH} characters at most`);
  if (/^[^(]*[,;[]/.test(text)) throw new Error(ONE_NUMBER);
  if (/[%#]/.test(text)) throw new Error("% and # have no meaning here");
  return evaluate(text);
}

/** @throws Error whose message quotes the text and gives the cause. */
export function readNumber(typed: string): number {
  const text = typed.trim().replace(/[−–]/g, "-").replaceAll("×", "*");
  let value: number;
  try {
    value = readLiteral(text) ?? readArithmetic(text);
  } catch (error) {
    throw new Error(`${quoted(typed)} is not a number: ${text ? messageOf(error) : "it is empty"}`);
  }
  if (!Number.isFinite(value)) throw new Error(`${quoted(typed)} is not a finite real number`);
  return value;
}

/** A real number's value, or a complex one's text, which is how keys take it. @throws Error as readNumber does. */
export function readComplex(typed: string): number | string {
  if (complexOf(typed)) return typed.replace(/\s/g, "");
  if (/(\d|\b)[ij]\b/i.test(typed))
    throw new Error(`${quoted(typed)} is not a number: write a complex one as 10-1.8i`);
  return readNumber(typed);
}
