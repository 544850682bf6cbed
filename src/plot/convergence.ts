import type { HistoryRow, ParetoHistoryRow } from "../core/results.js";
import { tabulate } from "../support/lists.js";
import { checkBoolean, isList, refuse } from "../support/validate.js";
import type { Point } from "../tsp/problem.js";
import { framed, generationAxis, isDrawable, linearAxis, logAxis, logarithm } from "./axis.js";
import { BLUE, drawCard, fitted, ORANGE } from "./card.js";
import { checkPictureOptions, checkText, type PictureOptions, readNames } from "./options.js";
import { stacked } from "./panels.js";
import type { Picture } from "./picture.js";
import { checkRows, lineOf } from "./series.js";

/**
 * Options of {@link plotConvergence}.
 * @category Pictures
 */
export interface ConvergencePlotOptions extends PictureOptions {
  /** What the scores are. Default "Fitness". */
  readonly yLabel?: string;
  /** With several objectives, a name for each. Default "Objective 0" and so on. */
  readonly names?: readonly string[];
  /** A logarithmic scale, for scores that close in on 0. It leaves out those of 0 or less. Default false. */
  readonly log?: boolean;
}

type Row = Pick<HistoryRow | ParetoHistoryRow, "generation" | "best" | "mean" | "violation">;

const PANEL_HEIGHT = 130;
const SHADE = 0.14;

/** How many objectives the rows have, or undefined if their scores are plain numbers. */
function checkHistory(history: readonly Row[]): number | undefined {
  const name = "plotConvergence: history";
  const first: unknown = history?.[0]?.best;
  checkRows(name, history, isList(first) ? ["generation"] : ["generation", "best", "mean"]);
  if (history.length === 0)
    throw new RangeError("plotConvergence: the history is empty. Give the run the option history: true.");
  if (!isList(first)) return undefined;
  const count = Math.max(1, first.length);
  for (const [index, row] of history.entries()) {
    for (const field of ["best", "mean"] as const) {
      const scores: unknown = row[field];
      if (!isList(scores) || scores.length !== count || scores.some((score) => typeof score !== "number"))
        refuse(`${name}[${index}].${field}`, `an array of ${count} numbers`, scores);
    }
  }
  return count;
}

/** From each generation whose best is infeasible, up to the next whose best is not. */
function infeasibleStretches(history: readonly Row[]): [from: number, to: number][] {
  const stretches: [number, number][] = [];
  for (const [index, { generation, violation = 0 }] of history.entries()) {
    if (!(violation > 0)) continue;
    const end = history[index + 1]?.generation ?? generation + (index === 0 ? 1 : 0);
    const last = stretches.at(-1);
    if (last?.[1] === generation) last[1] = end;
    else stretches.push([generation, end]);
  }
  return stretches;
}

/**
 * Draws the best score so far and the population's mean by generation, in a panel for each objective. For a `relative`
 * run, the best is that of each round. Generations with no feasible member yet are shaded. Infinite scores leave a
 * gap, and a long history is thinned to what the pixels can show, with its spikes kept.
 *
 * @example
 * ```ts
 * const { history } = evolve({
 *   encoding: bits(100),
 *   maximize: (genes) => genes.filter(Boolean).length,
 *   history: true,
 * });
 * const picture = await plotConvergence(history, { title: "OneMax" });
 * await picture.save("out/convergence.svg");
 * ```
 * @category Pictures
 */
export async function plotConvergence(
  history: readonly Pick<HistoryRow | ParetoHistoryRow, "generation" | "best" | "mean" | "violation">[],
  options: ConvergencePlotOptions = {},
): Promise<Picture> {
  checkPictureOptions("plotConvergence", options, ["yLabel", "names", "log"]);
  const { log = false } = options;
  checkText("plotConvergence: yLabel", options.yLabel);
  checkBoolean("plotConvergence: log", log);
  const objectives = checkHistory(history);
  const panels = tabulate(objectives ?? 1, (k) => k);
  const nameOf = readNames("plotConvergence", options.names, panels.length);
  const yLabel = options.yLabel ?? (objectives ? undefined : options.names?.[0]) ?? "Fitness";

  const heightOf = (scores: Row["best"], k: number): number => {
    const score = typeof scores === "number" ? scores : scores[k];
    return log ? logarithm(score) : score;
  };
  const hasGaps = history.some(({ best, mean }) =>
    panels.some((k) => !isDrawable(heightOf(best, k)) || !isDrawable(heightOf(mean, k))),
  );
  const gaps = log ? "Scores that are infinite, 0 or less" : "Infinite scores";
  const stretches = infeasibleStretches(history);

  return drawCard(
    {
      description: "Best and mean score by generation",
      legend: [
        { label: objectives ? "Best on the front" : "Best", color: BLUE },
        { label: "Mean", color: ORANGE },
        ...(stretches.length > 0 ? [{ label: "Still infeasible", color: "currentColor", shade: SHADE }] : []),
      ],
      note: hasGaps ? `${gaps} are not drawn.` : undefined,
      heightAt: (width) => Math.max(240, width * 0.46, 70 + panels.length * PANEL_HEIGHT),
      layOut(plot, room) {
        const [best, mean] = (["best", "mean"] as const).map((field) =>
          panels.map((k) => lineOf(history, (row) => heightOf(row[field], k), room.width)),
        );
        const x = generationAxis(best[0], room.width);
        const tickCount = (room.height - room.top) / panels.length / 60;
        const axes = panels.map((k) => {
          const scores = [...best[k], ...mean[k]].map(([, score]) => score);
          return (log ? logAxis : linearAxis)(scores, tickCount);
        });
        const y = stacked(axes);
        const marks = panels.map((k) => {
          const [bestLine, meanLine] = [best[k], mean[k]].map((line) =>
            line.map(([generation, score]): Point => [generation, y.place(k, score)]),
          );
          const name = {
            y: y.place(k, axes[k].domain[1]),
            frameAnchor: "left",
            dy: -13,
            fontWeight: 600,
          } as const;
          return [
            objectives ? plot.text([fitted(nameOf(k), room.width - 140)], name) : undefined,
            plot.line(meanLine, { stroke: ORANGE, strokeWidth: 1.5 }),
            plot.dot(meanLine.slice(-1), { fill: ORANGE, r: 3 }),
            plot.line(bestLine, { stroke: BLUE, strokeWidth: 2.25 }),
            plot.dot(bestLine.slice(-1), { fill: BLUE, r: 3.5 }),
          ];
        });
        const shading = plot.rect(stretches, { x1: "0", x2: "1", fill: "currentColor", fillOpacity: SHADE });
        const below = { ...room, top: room.top + (objectives ? 16 : 0) };
        return framed(plot, below, { x, y, xLabel: "Generation", yLabel }, [shading, ...marks]);
      },
    },
    options,
  );
}
