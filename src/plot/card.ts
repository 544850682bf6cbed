import type { PlotOptions } from "@observablehq/plot";
import type { PictureOptions } from "./options.js";
import { loadPeers, type Plot } from "./peers.js";
import { type Picture, SVG_NAMESPACE, toPicture } from "./picture.js";

// Both have a contrast of over 3 to 1 on either paper, and differ to colour-blind readers too.
export const BLUE = "#3b7ded";
export const ORANGE = "#dd6b20";
/** For the `stroke` of a halo: it becomes the card's own colour. */
export const PAPER = "var(--paper)";

const LIGHT = { ink: "#1f2430", paper: "#ffffff" };
const DARK = { ink: "#e3e7ee", paper: "#14181f" };
const STYLE =
  ":where(.chiasma-plot) { display: block; height: auto; max-width: 100% } " +
  "@media (prefers-color-scheme: dark) { " +
  `.chiasma-auto { color: ${DARK.ink} } .chiasma-auto .chiasma-paper { fill: ${DARK.paper} } ` +
  `.chiasma-auto .chiasma-halo { stroke: ${DARK.paper} } }`;

export const PADDING = 20;
export const FONT_SIZE = 12;
/** Node cannot measure text, so this is a generous guess, in font sizes. */
export const LETTER_WIDTH = 0.62;
const LINE_HEIGHT = 22;
const SWATCH_WIDTH = 16;
const LEAST_CHART_HEIGHT = 120;

/** An entry of a legend. */
export interface Key {
  readonly label: string;
  readonly color: string;
  /** The line's `stroke-dasharray`. */
  readonly dashes?: string;
  /** It stands for a dot, not a line. */
  readonly isDot?: boolean;
  /** It stands for a shaded band of this opacity, not a line. */
  readonly shade?: number;
}

/** The card's size, and where its heading ends. */
export interface Room {
  readonly width: number;
  readonly height: number;
  readonly top: number;
}

/** A chart, and what its card says about it. */
export interface Chart {
  /** Stands for the picture when it has no title and cannot be seen. */
  readonly description: string;
  readonly legend?: readonly Key[];
  /** A remark on what is left out. */
  readonly note?: string;
  /** The width that the chart needs, if that can be more than the usual. */
  readonly leastWidth?: number;
  /** The height that the chart would like under the heading, at this width. */
  heightAt(width: number): number;
  layOut(plot: Plot, room: Room): PlotOptions;
}

type Attributes = Readonly<Record<string, string | number | undefined>>;
type Shape = readonly [name: string, attributes: Attributes, text?: string];

/** One line that fits `width`. */
export function fitted(text: string, width: number, fontSize = FONT_SIZE): string {
  const letters = [...text.replace(/\s+/g, " ")];
  const room = Math.max(1, Math.floor(width / (fontSize * LETTER_WIDTH)));
  return letters.length > room ? `${letters.slice(0, room - 1).join("")}…` : letters.join("");
}

/** Plot's own titles and legends are HTML around the SVG, so a file would lose them. */
function heading({ title, subtitle }: PictureOptions, chart: Chart, width: number): [Shape[], number] {
  const shapes: Shape[] = [];
  let y = PADDING - 10;
  const addLine = (text: string, size: number, style: Attributes): void => {
    y += LINE_HEIGHT;
    const line = fitted(text, width - 2 * PADDING, size);
    shapes.push(["text", { x: PADDING, y, "text-anchor": "start", "font-size": size, ...style }, line]);
  };
  if (title) addLine(title, 16, { "font-weight": 600 });
  for (const remark of [subtitle, chart.note]) if (remark) addLine(remark, FONT_SIZE, { opacity: 0.7 });

  if (chart.legend) y += LINE_HEIGHT;
  let x = PADDING;
  for (const { label, color, dashes, isDot, shade } of chart.legend ?? []) {
    const keyWidth = SWATCH_WIDTH + 6 + label.length * FONT_SIZE * LETTER_WIDTH;
    if (x > PADDING && x + keyWidth > width) [x, y] = [PADDING, y + LINE_HEIGHT];
    const line = {
      d: `M${x},${y - 4}h${SWATCH_WIDTH}`,
      stroke: color,
      "stroke-width": shade ? 12 : 2.5,
      "stroke-opacity": shade,
      "stroke-dasharray": dashes,
    };
    const dot = { cx: x + SWATCH_WIDTH / 2, cy: y - 4, r: 5, fill: color };
    shapes.push(isDot ? ["circle", dot] : ["path", line]);
    shapes.push(["text", { x: x + SWATCH_WIDTH + 6, y, "text-anchor": "start" }, label]);
    x += keyWidth + 14;
  }
  return [shapes, y + 10];
}

function create(document: Document, [name, attributes, text]: Shape): Element {
  const element = document.createElementNS(SVG_NAMESPACE, name);
  setAttributes(element, attributes);
  if (text !== undefined) element.textContent = text;
  return element;
}

function setAttributes(element: Element, attributes: Attributes): void {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined) element.setAttribute(name, String(value));
  }
}

/** Draws a chart on a card of its own colour, so that it can be read on any page. */
export async function drawCard(chart: Chart, options: PictureOptions): Promise<Picture> {
  const { plot, document } = await loadPeers();
  const { width = Math.max(720, chart.leastWidth ?? 0), theme = "auto" } = options;
  const [shapes, top] = heading(options, chart, width);
  const height = Math.max(
    options.height ?? Math.round(top + chart.heightAt(width)),
    top + LEAST_CHART_HEIGHT,
  );
  const layout = chart.layOut(plot, { width, height, top });
  const svg = plot.plot({ ...layout, document, width, height }) as SVGSVGElement;

  // Colours are attributes, since programs that convert SVG know little CSS.
  const { ink, paper } = theme === "dark" ? DARK : LIGHT;
  setAttributes(svg, {
    class: `chiasma-plot chiasma-${theme}`,
    color: ink,
    "font-size": FONT_SIZE,
    role: "img",
    "aria-label": options.title || chart.description,
  });
  for (const halo of svg.querySelectorAll(`[stroke="${PAPER}"]`))
    setAttributes(halo, { class: "chiasma-halo", stroke: paper });
  svg.prepend(create(document, ["rect", { class: "chiasma-paper", width, height, rx: 10, fill: paper }]));
  svg.querySelector("style")?.replaceWith(create(document, ["style", {}, STYLE]));
  svg.append(...shapes.map((shape) => create(document, shape)));
  return toPicture(svg);
}
