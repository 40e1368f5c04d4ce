/** Folding must not show: the oracle is the YAML parser on the whole text. */
import fc from "fast-check";
import { expect, it } from "vitest";
import { LineCounter, parseDocument } from "yaml";
import { readDocument } from "../../pipeline/sweep/document.js";
import { fold } from "../../pipeline/sweep/fold.js";
import { file } from "../support/files.js";
import { faultsOf } from "../support/sweeps.js";

const entries = (count) =>
  Array.from({ length: count }, (_, i) => ({ name: `a, [${i}] "b": #`, positive: [1, [2, i + 3]] }));

const SLIPS = ["", ",", '"', "}", "]", "{", ":", " # note, 1,\n", "'", "NaN", '"positive":1,', "&a ", "\n"];

it("a text with one slip has the data, the places and the first error of a whole parse", () => {
  const path = file("");
  const slip = fc.record({ at: fc.nat(1e6), cut: fc.nat(1), typed: fc.constantFrom(...SLIPS) });
  fc.assert(
    fc.property(slip, fc.nat(1), fc.nat(59), ({ at, cut, typed }, indent, index) => {
      const sound = JSON.stringify({ m: 2, intervals: entries(60) }, null, indent);
      const start = at % sound.length;
      const text = sound.slice(0, start) + typed + sound.slice(start + cut);
      file(text, "sweep.yaml", path.replace(/sweep.yaml$/, ""));
      const lineCounter = new LineCounter();
      const whole = parseDocument(text, { lineCounter, logLevel: "error" });
      const placeOf = (offset) => Object.values(lineCounter.linePos(offset)).join(":");
      if (whole.errors.length > 0) {
        expect(() => readDocument(path)).toThrow(`${path}:${placeOf(whole.errors[0].pos[0])}: `);
        return;
      }
      const document = readDocument(path);
      expect(document.data).toEqual(whole.toJS());
      const field = ["intervals", index, "positive", 1, 1];
      const node = whole.getIn(field, true);
      if (node)
        expect(document.locate(field).place).toContain(`:${placeOf(node.range[0])}: intervals[${index}]`);
    }),
    { numRuns: 150 },
  );
});

it.each([
  ["a wrong value", "[2,1003]", "[2,NaN]"],
  ["a lost brace", "[2,1003]]}", "[2,1003]]"],
  ["a lost quote", 'positive":[1,[2,1003]', "positive:[1,[2,1003]"],
  ["a key given twice", "[2,1003]]", '[2,1003]],"positive":1'],
])("%s leaves the parser little to read", (_, sound, slip) => {
  const text = JSON.stringify({ m: 2, intervals: entries(4000) }).replace(sound, slip);
  expect(text).toContain(slip);
  expect(fold(text).text.length).toBeLessThan(text.length / 40);
});

it("a long list in a comment or a name stays there, and a bare name is text as typed", () => {
  const list = JSON.stringify(Array.from({ length: 100 }, (_, i) => 100 + i));
  expect(readDocument(file(`# ${list}\nname: '${list}'\nm: ${list}`)).data).toEqual({
    name: list,
    m: JSON.parse(list),
  });
  expect(readDocument(file('{"name": 1.10}')).data).toEqual({ name: "1.10" });
  expect(faultsOf('{"m": 2,\n "m": 4}')).toEqual(["2:2: this key is given twice"]);
});
