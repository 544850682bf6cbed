import type { HistoryRow } from "../core/results.js";
import { checkBoolean } from "../support/validate.js";
import { framed, generationAxis, isDrawable, linearAxis, logAxis, logarithm } from "./axis.js";
import { BLUE, drawCard, ORANGE } from "./card.js";
import { checkPictureOptions, checkText, type PictureOptions } from "./options.js";
import type { Picture } from "./picture.js";
import { checkRows, lineOf } from "./series.js";

/**
 * Options of {@link plotConvergence}.
 * @category Pictures
 */
export interface ConvergencePlotOptions extends PictureOptions {
  /** What the scores are. Default "Fitness". */
  readonly yLabel?: string;
  /** A logarithmic scale, for scores that close in on 0. It leaves out those of 0 or less. Default false. */
  readonly log?: boolean;
}

/**
 * Draws the best score so far and the population's mean by generation. Infinite scores leave a gap, and a
 * long history is thinned to what the pixels can show, with its spikes kept.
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
  history: readonly Pick<HistoryRow, "generation" | "best" | "mean">[],
  options: ConvergencePlotOptions = {},
): Promise<Picture> {
  checkPictureOptions("plotConvergence", options, ["yLabel", "log"]);
  const { yLabel = "Fitness", log = false } = options;
  checkText("plotConvergence: yLabel", yLabel);
  checkBoolean("plotConvergence: log", log);
  checkRows("plotConvergence: history", history, ["generation", "best", "mean"]);
  if (history.length === 0) {
    throw new RangeError("plotConvergence: the history is empty. Give the run the option history: true.");
  }
  const place = log ? logarithm : (score: number): number => score;
  const hasGaps = history.some(({ best, mean }) => !isDrawable(place(best)) || !isDrawable(place(mean)));
  const gaps = log ? "Scores that are infinite, 0 or less" : "Infinite scores";

  return drawCard(
    {
      description: "Best and mean score by generation",
      legend: [
        { label: "Best so far", color: BLUE },
        { label: "Mean", color: ORANGE },
      ],
      note: hasGaps ? `${gaps} are not drawn.` : undefined,
      heightAt: (width) => Math.max(240, width * 0.46),
      layOut(plot, room) {
        const best = lineOf(history, (row) => place(row.best), room.width);
        const mean = lineOf(history, (row) => place(row.mean), room.width);
        const x = generationAxis(best, room.width);
        const scores = [...best, ...mean].map(([, score]) => score);
        const y = (log ? logAxis : linearAxis)(scores, (room.height - room.top) / 60);
        return framed(plot, room, { x, y, xLabel: "Generation", yLabel }, [
          plot.line(mean, { stroke: ORANGE, strokeWidth: 1.5 }),
          plot.dot(mean.slice(-1), { fill: ORANGE, r: 3 }),
          plot.line(best, { stroke: BLUE, strokeWidth: 2.25 }),
          plot.dot(best.slice(-1), { fill: BLUE, r: 3.5 }),
        ]);
      },
    },
    options,
  );
}
