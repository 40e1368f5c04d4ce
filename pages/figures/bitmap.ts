import * as Plot from "@observablehq/plot";
import { element, svgElement } from "../dom.js";

export interface Bitmap {
  readonly nx: number;
  /** Row after row, from the bottom. */
  readonly values: Float64Array;
  readonly x: readonly [number, number];
  readonly y: readonly [number, number];
}

const SHADES = 256;

/** A mark like Plot.raster, coloured from a table: parsing a colour for each pixel takes a second for a field. */
export function bitmap({ nx, values, x, y }: Bitmap, color: Plot.ScaleOptions): Plot.Markish {
  const scale = Plot.scale({ color });
  const warp = color.type === "log" ? Math.log : (value: number) => value;
  const [low, high] = [...(color.domain ?? [])].map(warp);
  const ny = values.length / nx;
  const canvas = element("canvas", { width: SHADES, height: 1 });
  const context = canvas.getContext("2d", { willReadFrequently: true }) as CanvasRenderingContext2D;
  for (let shade = 0; shade < SHADES; shade++) {
    const warped = low + ((high - low) * shade) / (SHADES - 1);
    context.fillStyle = scale.apply(color.type === "log" ? Math.exp(warped) : warped);
    context.fillRect(shade, 0, 1, 1);
  }
  const shades = new Uint32Array(context.getImageData(0, 0, SHADES, 1).data.buffer);
  const image = new ImageData(nx, ny);
  const pixels = new Uint32Array(image.data.buffer);
  values.forEach((value, at) => {
    if (Number.isNaN(value)) return;
    const level = Math.min(Math.max((warp(value) - low) / (high - low) || 0, 0), 1);
    pixels[(ny - 1 - Math.floor(at / nx)) * nx + (at % nx)] = shades[Math.round(level * (SHADES - 1))];
  });
  Object.assign(canvas, { width: nx, height: ny });
  context.putImageData(image, 0, 0);

  return (_, scales) => {
    const [[left, right], [bottom, top]] = [x.map((end) => scales.x?.(end)), y.map((end) => scales.y?.(end))];
    const node = svgElement("image", {
      x: left,
      y: top,
      width: right - left,
      height: bottom - top,
      preserveAspectRatio: "none",
    });
    // Older SVG editors know only the xlink form.
    node.setAttributeNS("http://www.w3.org/1999/xlink", "xlink:href", canvas.toDataURL());
    return node;
  };
}
