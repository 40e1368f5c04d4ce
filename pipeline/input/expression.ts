/** Numbers as people type them: literals, or arithmetic that mathjs parses and only this file evaluates. */
import { createRequire } from "node:module";
import type { ConstantNode, FunctionNode, MathNode, OperatorNode, ParenthesisNode, SymbolNode } from "mathjs";
import { messageOf } from "../errors.js";
import { quoted } from "../wording.js";

const MAX_LENGTH = 200;
const LITERAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

const CONSTANTS = new Map([
  ["pi", Math.PI],
  ["π", Math.PI],
  ["tau", 2 * Math.PI],
  ["e", Math.E],
]);

const FUNCTIONS = new Map<string, (x: number) => number>([
  ...(
    [
      "sqrt",
      "cbrt",
      "exp",
      "log",
      "log2",
      "log10",
      "sin",
      "cos",
      "tan",
      "asin",
      "acos",
      "atan",
      "sinh",
      "cosh",
      "tanh",
      "abs",
      "floor",
      "ceil",
      "round",
    ] as const
  ).map((name) => [name, Math[name]] as const),
  ["ln", Math.log],
]);

const OPERATORS = new Map<string, (x: number, y: number) => number>([
  ["add", (x, y) => x + y],
  ["subtract", (x, y) => x - y],
  ["multiply", (x, y) => x * y],
  ["divide", (x, y) => x / y],
  ["pow", (x, y) => x ** y],
  ["unaryMinus", (x) => -x],
  ["unaryPlus", (x) => x],
]);

function evaluate(node: MathNode): number {
  if (node.type === "ParenthesisNode") return evaluate((node as ParenthesisNode).content);
  if (node.type === "ConstantNode") {
    const { value } = node as ConstantNode;
    if (typeof value === "number") return value;
  } else if (node.type === "SymbolNode") {
    const { name } = node as SymbolNode;
    const value = CONSTANTS.get(name.toLowerCase());
    if (value === undefined) throw new Error(`${name} is not a constant (pi, tau and e are)`);
    return value;
  } else if (node.type === "OperatorNode") {
    const { fn, args, implicit } = node as OperatorNode;
    const operator = OPERATORS.get(fn);
    if (implicit && args[0].type === "OperatorNode" && (args[0] as OperatorNode).fn === "divide") {
      throw new Error("a product without * after a division can be read two ways: add brackets");
    }
    if (operator) return operator(evaluate(args[0]), args.length > 1 ? evaluate(args[1]) : 0);
  } else if (node.type === "FunctionNode") {
    const { fn, args } = node as FunctionNode;
    const apply = fn.type === "SymbolNode" ? FUNCTIONS.get(fn.name.toLowerCase()) : undefined;
    if (!apply) throw new Error(`the functions are ${[...FUNCTIONS.keys()].join(", ")}`);
    if (args.length !== 1) throw new Error(`${fn.name} takes one argument`);
    return apply(evaluate(args[0]));
  }
  throw new Error("only + - * / ^, constants and elementary functions are allowed");
}

/** The value of a decimal literal, or undefined for any other text. */
export function readLiteral(text: string): number | undefined {
  return LITERAL.test(text) ? Number(text) : undefined;
}

function parse(text: string): MathNode {
  if (text.length > MAX_LENGTH) throw new Error(`an expression has ${MAX_LENGTH} characters at most`);
  if (/^[^(]*[,;]/.test(text)) {
    throw new Error("write decimals with a point and no thousands separator, and a list as [a, b]");
  }
  if (/[%#]/.test(text)) throw new Error("% and # have no meaning here");
  const parser: { parse(text: string): MathNode } = createRequire(import.meta.url)(
    "#built/expression-parser",
  );
  return parser.parse(text.replaceAll("**", "^"));
}

/** @throws Error whose message quotes the text and gives the cause. */
export function readNumber(typed: string): number {
  const text = typed.trim().replace(/[−–]/g, "-").replaceAll("×", "*");
  let value: number;
  try {
    value = readLiteral(text) ?? evaluate(parse(text));
  } catch (error) {
    throw new Error(`${quoted(typed)} is not a number: ${text ? messageOf(error) : "it is empty"}`);
  }
  if (!Number.isFinite(value)) throw new Error(`${quoted(typed)} is not a finite real number`);
  return value;
}
