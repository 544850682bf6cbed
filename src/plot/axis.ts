import type { Markish, PlotOptions } from "@observablehq/plot";
import { tabulate } from "../support/lists.js";
import type { Point } from "../tsp/problem.js";
import { FONT_SIZE, fitted, LETTER_WIDTH, PADDING, type Room } from "./card.js";
import type { Plot } from "./peers.js";

/** The range of a scale, and its ticks. */
export interface Axis {
  readonly domain: readonly [number, number];
  readonly ticks: readonly number[];
  readonly format: (tick: number) => string;
}

/** Beyond this a score stands for infinity, as `Number.MAX_VALUE` does, and a scale's span would overflow. */
const LARGEST = 1e300;
const SMALLEST = 1e-300;

export function isDrawable(value: number): boolean {
  return Math.abs(value) <= LARGEST;
}

/** The least and greatest drawable values; 0 and 1 when there is none. */
export function extent(values: readonly number[]): [number, number] {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    if (!isDrawable(value)) continue;
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return low <= high ? [low, high] : [0, 1];
}

export function formatNumber(value: number, withExponent = false): string {
  const clean = Number(value.toPrecision(14)) || 0;
  const isPlain = clean === 0 || (Math.abs(clean) >= 1e-4 && Math.abs(clean) < 1e12);
  const text =
    isPlain && !withExponent
      ? clean.toLocaleString("en-US", { maximumFractionDigits: 18 })
      : clean.toExponential();
  return text.replaceAll("-", "−").replace("+", "");
}

/** An axis over `values`, with about `count` round ticks that are at least `leastStep` apart. */
export function linearAxis(values: readonly number[], count: number, leastStep = SMALLEST): Axis {
  let [low, high] = extent(values);
  if (high - low <= Math.max(Math.abs(low) * 1e-12, SMALLEST)) {
    const margin = Math.max(Math.abs(low) / 10 || 1, leastStep);
    [low, high] = [low === 0 ? 0 : low - margin, high + margin];
  }
  const rough = Math.max((high - low) / Math.max(count, 2), leastStep);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power * 1.4 >= rough) ?? 10);
  // An end that falls a little short of a tick stretches to it.
  const first = Math.ceil(low / step - 0.4);
  const last = Math.floor(high / step + 0.4);
  const ticks = tabulate(last - first + 1, (i) => (first + i) * step);
  return {
    domain: [Math.min(low, first * step), Math.max(high, last * step)],
    ticks,
    format: (tick) => formatNumber(tick),
  };
}

/** Where a value lies on a {@link logAxis}; NaN when it has no place there. */
export function logarithm(value: number): number {
  return value >= SMALLEST && value <= LARGEST ? Math.log10(value) : Number.NaN;
}

/** An axis over base-10 logarithms, labelled with the values that they stand for. */
export function logAxis(logarithms: readonly number[], count: number): Axis {
  const [low, high] = extent(logarithms);
  const decades = linearAxis(high - low < 1e-8 ? [low - 1, high + 1] : [low, high], count, 1);
  // Over a vast range, an end may stretch to a power that no number can hold.
  const format = (tick: number): string =>
    Math.abs(tick) > 302 ? `1e${formatNumber(tick)}` : formatNumber(Number((10 ** tick).toPrecision(10)));
  if (decades.ticks.length >= 2) return { ...decades, format };
  const round = linearAxis([10 ** decades.domain[0], 10 ** decades.domain[1]], count).ticks;
  const ticks = round.map(Math.log10).filter(isDrawable);
  return { domain: extent([...decades.domain, ...ticks]), ticks, format };
}

/** An axis of whole generations, under a line. */
export function generationAxis(line: readonly Point[], width: number): Axis {
  const generations = line.map(([generation]) => generation);
  return linearAxis(generations, width / 110, 1);
}

export function labelWidth({ ticks, format }: Axis): number {
  return Math.max(0, ...ticks.map((tick) => format(tick).length)) * FONT_SIZE * LETTER_WIDTH;
}

/** Leaves out ticks until their labels fit side by side. */
function uncrowded(axis: Axis, width: number): readonly number[] {
  const every = Math.ceil(((labelWidth(axis) + 12) * axis.ticks.length) / width);
  return axis.ticks.filter((_, i) => i % every === 0);
}

/** The axes of a chart and their labels. */
export interface Frame {
  readonly x: Axis;
  readonly y: Axis;
  readonly xLabel: string;
  readonly yLabel: string;
}

/** Puts `marks` on a grid between two axes, with margins that fit the ticks' labels. */
export function framed(
  plot: Plot,
  { width, height, top }: Room,
  { x, y, xLabel, yLabel }: Frame,
  marks: readonly Markish[],
): PlotOptions {
  const marginLeft = PADDING + 26 + labelWidth(y);
  const marginRight = Math.max(PADDING, labelWidth(x) / 2);
  const inner = width - marginLeft - marginRight;
  const quiet = { tickSize: 0, tickPadding: 8, fillOpacity: 0.7, label: null };
  const once = { facet: "super", fontWeight: 500 } as const;
  return {
    marginTop: top + 8,
    marginRight,
    marginBottom: PADDING + 38,
    marginLeft,
    x: { type: "linear", domain: x.domain, inset: 6 },
    y: { type: "linear", domain: y.domain, inset: 8 },
    marks: [
      plot.gridY(y.ticks, { strokeOpacity: 0.12 }),
      plot.frame({ anchor: "bottom", strokeOpacity: 0.4 }),
      plot.axisX(uncrowded(x, inner), { ...quiet, tickFormat: x.format }),
      plot.axisY(y.ticks, { ...quiet, tickFormat: y.format }),
      plot.text([fitted(xLabel, inner)], { ...once, frameAnchor: "bottom", dy: 40 }),
      plot.text([fitted(yLabel, height - top - 2 * PADDING)], {
        ...once,
        frameAnchor: "left",
        textAnchor: "middle",
        rotate: -90,
        dx: PADDING + 5 - marginLeft,
      }),
      ...marks,
    ],
  };
}
