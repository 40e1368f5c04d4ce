import * as Plot from "@observablehq/plot";
import { HEAT_MEASURES, type HeatMap } from "../../pipeline/report/data.js";
import { element, options } from "../dom.js";
import { decades, figure } from "../figures/figure.js";

function heatMapFigure({ title, x, y, cells }: HeatMap, measure: number): HTMLElement {
  const label = HEAT_MEASURES[measure];
  const data = cells.map(([i, j, ...values]) => ({ i, j, value: values[measure] }));
  const values = data.flatMap(({ value }) => (value === null ? [] : [value]));
  const axis = ({ name, labels }: HeatMap["x"], most: number): Plot.ScaleOptions => ({
    type: "band",
    label: name,
    padding: 0,
    round: false,
    domain: labels.keys(),
    ticks: [...labels.keys()].filter((index) => index % Math.ceil(labels.length / most) === 0),
    tickFormat: (index: number) => labels[index].slice(0, 22),
  });
  const longest = (labels: readonly string[]): number =>
    Math.min(Math.max(...labels.map(({ length }) => length)), 22);
  const caption = `The ${label}, from the solve where there is one. A grey cell has no value.`;
  return figure(`Heat map${title && `: ${title}`}`, caption, (width) => ({
    ramp: values.length > 0 ? label : undefined,
    marginLeft: 36 + 7 * longest(y.labels),
    marginTop: 6,
    x: axis(x, Math.max(Math.floor(width / (30 + 9 * longest(x.labels))), 2)),
    y: { ...axis(y, 12), reverse: true },
    color: { ...(measure === 0 ? decades(values, label) : { type: "linear", ticks: 5 }), scheme: "viridis" },
    marks: [
      Plot.frame({ fill: "#e6e9ec" }),
      Plot.cell(data, {
        x: "i",
        y: "j",
        fill: "value",
        shapeRendering: "crispEdges",
        title: ({ i, j, value }) => `${x.name} = ${x.labels[i]}, ${y.name} = ${y.labels[j]}: ${value}`,
      }),
    ],
  }));
}

export function heatMapSection(maps: readonly HeatMap[]): HTMLElement {
  const figures = element("div", { className: "figures" });
  const draw = (): void =>
    figures.replaceChildren(...maps.map((map) => heatMapFigure(map, select.selectedIndex)));
  const select = element("select", { onchange: draw }, ...options(HEAT_MEASURES));
  draw();
  return element(
    "section",
    { id: "heat" },
    element("h2", {}, "Across two axes"),
    element("div", { className: "controls" }, element("label", {}, "Show ", select)),
    figures,
  );
}
