import type { Goal } from "../core/members.js";
import { type Axis, formatNumber, labelWidth, linearAxis } from "./axis.js";
import { BLUE, type Chart, FONT_SIZE, fitted, LETTER_WIDTH, ORANGE, PADDING, PAPER } from "./card.js";

type Scores = readonly number[];

const ROW_HEIGHT = 16;
/** A halo keeps it legible among the lines. */
const TICK_LABEL = {
  textAnchor: "end",
  dx: -7,
  fontSize: 11,
  fill: "currentColor",
  stroke: PAPER,
  strokeWidth: 3.5,
} as const;

/** Four significant digits, or as many more as tell a score from its axis's ticks. */
function roundedFor({ ticks }: Axis, score: number): number {
  const step = Math.abs(ticks[1] - ticks[0]);
  const digits = Math.ceil(Math.log10(Math.abs(score) / step)) + 1;
  return Number(score.toPrecision(digits > 4 ? Math.min(digits, 14) : 4));
}

const widthOf = (text: string): number => text.length * FONT_SIZE * LETTER_WIDTH;

/** Writes with exponents the labels that would be wider than `room`, if that is shorter. */
function compact(axis: Axis, room: number): Axis {
  const format = (value: number): string => {
    const [plain, short] = [axis.format(value), formatNumber(value, true)];
    return widthOf(plain) > room && short.length < plain.length ? short : plain;
  };
  return { ...axis, format };
}

/**
 * Parallel coordinates: an upright axis for each objective, and a line across them for each member. With `goals`,
 * each axis has its better end at the top.
 */
export function parallelCoordinates(
  members: readonly Scores[],
  chosen: Scores | undefined,
  names: readonly string[],
  goals: readonly Goal[] | undefined,
): Pick<Chart, "heightAt" | "layOut"> {
  return {
    heightAt: (width) => Math.max(280, Math.min(width, 900) * 0.5),
    layOut(plot, { width, height, top }) {
      const column = (width - 2 * PADDING) / names.length;
      const drawn = chosen ? [...members, chosen] : members;
      const axes = names.map((_, k) => {
        const scores = drawn.map((member) => member[k]);
        return compact(linearAxis(scores, (height - top) / 80), 0.7 * column);
      });
      const heightOf = (score: number, k: number): number => {
        const [low, high] = axes[k].domain;
        const share = (score - low) / (high - low);
        return goals?.[k] === "minimize" ? 1 - share : share;
      };
      const lineOf = (member: Scores): number[][] => member.map((score, k) => [k, heightOf(score, k)]);
      const ticks = axes.flatMap((axis, k) =>
        axis.ticks.map((tick) => ({ x: k, y: heightOf(tick, k), text: axis.format(tick) })),
      );

      const values = chosen?.map((score, k) => axes[k].format(roundedFor(axes[k], score))) ?? [];
      const last = names.length - 1;
      const sideOf = (k: number): number =>
        Math.max(Math.min(widthOf(names[k]), column), widthOf(values[k] ?? "")) / 2;
      const marginLeft = PADDING + Math.max(labelWidth(axes[0]), sideOf(0));
      const marginRight = PADDING + sideOf(last);
      const gap = (width - marginLeft - marginRight) / last;

      // Names that do not fit side by side take turns in two rows.
      const rows = names.some((name) => widthOf(name) > gap - 8) ? 2 : 1;
      const roomAt = (k: number): number =>
        Math.min(
          rows * gap - 8,
          2 * Math.min(marginLeft + k * gap, marginRight + (last - k) * gap) - PADDING,
        );
      const headings = names.map((name, k) =>
        plot.text([fitted(name, roomAt(k))], {
          x: k,
          frameAnchor: "top",
          dy: -10 - ROW_HEIGHT * (rows - (k % rows)),
          fontWeight: 600,
        }),
      );

      const segments = members.flatMap((member, z) => lineOf(member).map(([x, y]) => ({ x, y, z })));
      const strokeOpacity = Math.min(0.7, 3 / Math.sqrt(members.length + 1));
      return {
        marginTop: top + 18 + ROW_HEIGHT * rows,
        marginRight,
        marginBottom: PADDING + (chosen ? 26 : 4),
        marginLeft,
        x: { type: "linear", domain: [0, last], axis: null },
        y: { type: "linear", domain: [0, 1], axis: null },
        marks: [
          plot.line(segments, { x: "x", y: "y", z: "z", stroke: BLUE, strokeWidth: 1, strokeOpacity }),
          plot.ruleX([...names.keys()], { strokeOpacity: 0.6 }),
          chosen && plot.line(lineOf(chosen), { stroke: ORANGE, strokeWidth: 3 }),
          plot.dot(ticks, { x: "x", y: "y", r: 1.5, fill: "currentColor" }),
          plot.text(ticks, { x: "x", y: "y", text: "text", ...TICK_LABEL }),
          chosen && plot.dot(lineOf(chosen), { fill: ORANGE, stroke: PAPER, r: 5 }),
          chosen &&
            plot.text(values, {
              x: (_: string, k: number) => k,
              frameAnchor: "bottom",
              dy: 28,
              fill: ORANGE,
              fontWeight: 600,
            }),
          ...headings,
        ],
      };
    },
  };
}
