/**
 * The value of arithmetic, by recursive descent. From the loosest binding to the tightest: + and -, * and /, a product
 * without a sign (2pi), a leading sign, and ^, which groups to the right.
 */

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

const NUMBER = /^\.?\d/;
const NAME = /^[a-zA-Z\u00c0-\u03ff]/;
// A number, a name, or one other character. 2e+pi and 2e.5 begin with a malformed number, and are no products.
const TOKEN =
  /0[box]\w*(\.\w*)?|(\d+(\.(?![*/^])\d*)?|\.\d+)([eE]([+.-]\d*|\d+))?|[a-zA-Z\u00c0-\u03ff][\w\u00c0-\u03ff]*|[^ \t\u00a0]/gu;

const opensFactor = (token: string): boolean => token === "(" || NAME.test(token);
const isLiteral = (token: string): boolean => NUMBER.test(token) || token === "Infinity";

/** A line may break inside brackets, or after an operator. */
function tokensOf(text: string): string[] {
  const tokens: string[] = [];
  let depth = 0;
  for (const token of text.replaceAll("**", "^").match(TOKEN) ?? []) {
    depth += Number(token === "(") - Number(token === ")");
    if (token !== "\n" || !(depth > 0 || "+-*/^".includes(tokens.at(-1) ?? ""))) tokens.push(token);
  }
  return tokens;
}

/** Decimal, or in base 2, 8 or 16 with a fraction (0x1.8) or the width of a two's complement (0xFFi8). */
function numberOf(token: string): number {
  const [, base, whole, fraction = "", bits] = token.match(/^(0[box])(\w+?)(?:\.(\w*)|i(\d+))?$/) ?? [];
  const value = base
    ? Number(base + whole + fraction) / Number(`${base}10`) ** fraction.length
    : Number(token);
  const range = 2 ** Number(bits ?? Infinity);
  if (Number.isNaN(value) || (bits && value >= range)) throw new Error(`${token} is malformed`);
  return bits && value >= range / 2 ? value - range : value;
}

/** @throws Error whose message is the cause. */
export function evaluate(text: string): number {
  const tokens = tokensOf(text);
  let at = 0;
  const peek = (ahead = 0): string => tokens[at + ahead] ?? "";
  const take = (token: string): boolean => peek() === token && ++at > 0;

  function unexpected(): Error {
    if (peek() === "") return new Error("it ends too soon");
    if (NUMBER.test(peek())) return new Error(`an operator is missing before ${peek()}`);
    if ("()+-*/^".includes(peek())) return new Error(`${peek()} is out of place`);
    return new Error("only + - * / ^, constants and elementary functions are allowed");
  }

  function sum(): number {
    let value = product();
    for (;;) {
      if (take("+")) value += product();
      else if (take("-")) value -= product();
      else return value;
    }
  }

  function product(): number {
    let value = juxtaposed();
    for (;;) {
      if (take("*")) value *= juxtaposed();
      else if (take("/")) value /= juxtaposed();
      else return value;
    }
  }

  function juxtaposed(): number {
    let value = 1;
    for (let first = true; ; first = false) {
      const start = at;
      const bare = opensFactor(peek()) && !isLiteral(peek());
      let factor = bare ? atom() : signed();
      const raised = bare && take("^");
      if (raised) factor **= signed();
      const plain = at - start <= 2 && isLiteral(peek(-1));
      if (plain && peek() === "/" && NUMBER.test(peek(1)) && opensFactor(peek(2))) {
        if (first) throw new Error("a product without * after a division can be read two ways: add brackets");
        factor /= numberOf(peek(1));
        at += 2;
      }
      value *= factor;
      // A number may follow a constant or a bracket, but 2 3 and -pi 3 are more likely two values than a product.
      if (!(opensFactor(peek()) || (bare && !raised && NUMBER.test(peek())))) return value;
    }
  }

  function signed(): number {
    if (take("-")) return -signed();
    if (take("+")) return signed();
    const base = atom();
    return take("^") ? base ** signed() : base;
  }

  function bracketed(name?: string): number {
    if (name && peek() === ")") throw new Error(`${name} takes one argument`);
    const value = sum();
    if (take(")")) return value;
    if (name && peek() === ",") throw new Error(`${name} takes one argument`);
    throw peek() === "" ? new Error("a ) is missing") : unexpected();
  }

  function atom(): number {
    const token = peek();
    if (!opensFactor(token) && !NUMBER.test(token)) throw unexpected();
    at++;
    if (token === "(") return bracketed();
    if (isLiteral(token)) return numberOf(token);
    if (take("(")) {
      const apply = FUNCTIONS.get(token.toLowerCase());
      if (!apply) throw new Error(`the functions are ${[...FUNCTIONS.keys()].join(", ")}`);
      return apply(bracketed(token));
    }
    const value = CONSTANTS.get(token.toLowerCase());
    if (value === undefined) throw new Error(`${token} is not a constant (pi, tau and e are)`);
    return value;
  }

  const value = sum();
  if (at < tokens.length) throw unexpected();
  return value;
}
