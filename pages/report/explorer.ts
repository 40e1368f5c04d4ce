/** A plot for each part, whose axis, quantity and colour the reader chooses. */
import type { Sheet } from "../../pipeline/report/data.js";
import { element, options } from "../dom.js";
import { COLOURS, figure } from "../figures/figure.js";
import { heatMap, lineChart, linesShown } from "./plots.js";
import { type Frame, frameOf, joined, M, slice, type Variable } from "./slice.js";

const PAGE = 6;
const [NOTHING, THE_REST] = ["nothing", "all the rest"];
const STYLES = ["lines", "heat map"];
/** A menu of more values than this is an even choice of them. */
const MAX_CHOICES = 200;

interface View {
  quantity: string;
  x?: string;
  by?: string;
  style?: string;
  readonly held: Map<string, number>;
}

function menu(
  label: string,
  all: readonly string[],
  chosen: string,
  choose: (index: number) => void,
): HTMLElement {
  const select = element(
    "select",
    { name: label, onchange: () => choose(select.selectedIndex) },
    ...options(all),
  );
  select.selectedIndex = all.indexOf(chosen);
  return element("label", {}, `${label} `, select);
}

/** The variables of a view, with a choice made wherever the reader has made none. */
function variablesOf(frame: Frame, view: View, all: readonly Variable[]) {
  const size = ({ values }: Variable): number => values.length;
  // A row has no place on an axis that it has no value for.
  const rank = ({ isNumeric, isWhole }: Variable): number => 2 * Number(isNumeric) + Number(isWhole);
  const ranked = all.toSorted((a, b) => rank(b) - rank(a) || size(b) - size(a));
  const x = all.find(({ name }) => name === view.x) ?? ranked[0];
  const rest = ranked.filter((each) => each !== x);
  const together =
    rest.length > 1
      ? [joined(rest, frame.rows, THE_REST)].filter((each) => size(each) <= COLOURS.length)
      : [];
  // The names of explicit cases say all that their keys do.
  const named = rest.filter(
    (each) => each.name === "name" && together.some((one) => size(one) === size(each)),
  );
  const colours = [...new Set([...named, ...together, ...rest])];
  // What only moves along with x, as in a list of explicit cases, would give each point a colour of its own.
  const splits = (each: Variable): boolean =>
    slice(frame, frame.quantities[0], [x, undefined], [each], view.held).held.length > 0;
  const by =
    view.by === NOTHING ? undefined : (colours.find(({ name }) => name === view.by) ?? colours.find(splits));
  return { x, by, colours, others: by?.name === THE_REST ? [] : rest.filter((each) => each !== by) };
}

function card({ part }: Sheet, frame: Frame): HTMLElement {
  const node = element("div", { className: "card" });
  const view: View = { quantity: frame.quantities[0].name, held: new Map() };
  const draw = (focus?: string): void => {
    const quantities = frame.quantities.filter(
      ({ ofCase }) => !ofCase || frame.variables.some(({ name }) => name !== M),
    );
    const quantity = quantities.find(({ name }) => name === view.quantity) ?? quantities[0];
    const all = frame.variables.filter(({ name }) => !quantity.ofCase || name !== M);
    const { x, by, colours, others } = variablesOf(frame, view, all);
    const { points, held } = slice(frame, quantity, [x, by], others, view.held);
    const { shown, all: lines } = linesShown(by, points);
    const style = by ? (view.style ?? STYLES[Number(shown.length < lines)]) : STYLES[0];

    const choice = (
      label: string,
      key: Exclude<keyof View, "held">,
      names: readonly string[],
      chosen: string,
    ): HTMLElement[] =>
      names.length < 2
        ? []
        : [
            menu(label, names, chosen, (index) => {
              view[key] = names[index];
              draw(label);
            }),
          ];
    const names = (list: readonly { name: string }[]): string[] => list.map(({ name }) => name);
    const controls = [
      ...choice("Show", "quantity", names(quantities), quantity.name),
      ...choice("against", "x", names(all), x.name),
      ...choice("by", "by", [...names(colours), NOTHING], by?.name ?? NOTHING),
      ...choice("as", "style", by ? STYLES : [], style),
      ...held.map(({ variable: { name, labels }, index, choices }) => {
        const some = choices.filter(
          (each, i) => each === index || i % Math.ceil(choices.length / MAX_CHOICES) === 0,
        );
        return menu(
          `at ${name}`,
          some.map((each) => labels[each]),
          labels[index],
          (i) => {
            view.held.set(name, some[i]);
            draw(`at ${name}`);
          },
        );
      }),
    ];
    const isMap = by !== undefined && style !== STYLES[0];
    const at = held.map(({ variable, index }) => `${variable.name} = ${variable.labels[index]}`).join(", ");
    const caption = [
      `The ${quantity.name} against ${x.name}${isMap ? ` and ${by.name}` : ""}${at && `, at ${at}`}.`,
      isMap
        ? " A grey cell has no value."
        : shown.length < lines
          ? ` ${shown.length} of the ${lines} lines are drawn.`
          : "",
    ].join("");
    const chart = (width: number) =>
      isMap ? heatMap(points, quantity, x, by, width) : lineChart(points, quantity, x, by, width);
    node.replaceChildren(
      element("div", { className: "controls" }, ...controls),
      figure(part ?? "All cases", caption, chart),
    );
    [...node.querySelectorAll("select")].find(({ name }) => name === focus)?.focus();
  };
  draw();
  return node;
}

export function explorerSection(sheets: readonly Sheet[]): HTMLElement {
  // A lone case is drawn below, with its bounds.
  const waiting = sheets.filter(
    ({ rows, ofRows }) => (rows.length > 1 || sheets.length > 1) && Object.keys(ofRows).length > 0,
  );
  const figures = element("div", { className: "figures" });
  const more = element("button", { type: "button", onclick: () => show() }, "Show more parts");
  const show = (): void => {
    for (
      const goal = figures.childElementCount + PAGE;
      waiting.length > 0 && figures.childElementCount < goal;
    ) {
      const sheet = waiting.shift() as Sheet;
      const frame = frameOf(sheet);
      if (frame.variables.length > 0) figures.append(card(sheet, frame));
    }
    more.hidden = waiting.length === 0;
  };
  show();
  return element(
    "section",
    { id: "explorer", hidden: figures.childElementCount === 0 },
    element("h2", {}, "Across the sweep"),
    figures,
    more,
  );
}
