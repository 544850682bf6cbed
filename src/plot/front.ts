import type { Individual } from "../core/members.js";
import { checkInteger, isList, refuse } from "../support/validate.js";
import type { Point } from "../tsp/problem.js";
import { framed, isDrawable, linearAxis } from "./axis.js";
import { BLUE, drawCard } from "./card.js";
import { checkPictureOptions, checkText, type PictureOptions } from "./options.js";
import type { Picture } from "./picture.js";

/**
 * Options of {@link plotFront}.
 * @category Pictures
 */
export interface FrontPlotOptions extends PictureOptions {
  /** Which objective runs across, counting from 0. Default 0. */
  readonly x?: number;
  /** Which objective runs upward. Default 1. */
  readonly y?: number;
  /** The name of the objective that runs across. Default "Objective 0", by its number. */
  readonly xLabel?: string;
  /** The name of the objective that runs upward. */
  readonly yLabel?: string;
}

/**
 * Draws a Pareto front: a dot for each member, placed by two of its objectives.
 *
 * @example
 * ```ts
 * const { front } = evolve({
 *   encoding: reals(1, { min: -5, max: 5 }),
 *   objectives: ([x]) => [x ** 2, (x - 2) ** 2],
 *   goals: ["minimize", "minimize"],
 *   stop: { generations: 30 },
 * });
 * const picture = await plotFront(front, { xLabel: "Cost", yLabel: "Risk" });
 * await picture.save("out/front.svg");
 * ```
 * @category Pictures
 */
export async function plotFront(
  front: readonly Pick<Individual<unknown, unknown, readonly number[]>, "fitness">[],
  options: FrontPlotOptions = {},
): Promise<Picture> {
  checkPictureOptions("plotFront", options, ["x", "y", "xLabel", "yLabel"]);
  const { x = 0, y = 1, xLabel = `Objective ${x}`, yLabel = `Objective ${y}` } = options;
  checkInteger("plotFront: x", x, 0);
  checkInteger("plotFront: y", y, 0);
  checkText("plotFront: xLabel", xLabel);
  checkText("plotFront: yLabel", yLabel);
  if (!Array.isArray(front)) refuse("plotFront: front", "an array of members, such as result.front", front);
  const members = Array.from(front, (member, index): Point => {
    const scores: unknown = member?.fitness;
    if (isList(scores) && typeof scores[x] === "number" && typeof scores[y] === "number") {
      return [scores[x], scores[y]];
    }
    return refuse(`plotFront: front[${index}].fitness`, `scores for objectives ${x} and ${y}`, scores);
  });
  const points = members.filter((point) => point.every(isDrawable));

  return drawCard(
    {
      description: `A Pareto front of ${members.length} members`,
      note: points.length < members.length ? "Members with an infinite score are not drawn." : undefined,
      heightAt: (width) => Math.max(260, width * 0.56),
      layOut(plot, room) {
        const axes = {
          x: linearAxis(
            points.map(([across]) => across),
            room.width / 100,
          ),
          y: linearAxis(
            points.map(([, upward]) => upward),
            (room.height - room.top) / 70,
          ),
        };
        const r = points.length > 500 ? 2 : 3.5;
        return framed(plot, room, { ...axes, xLabel, yLabel }, [
          plot.gridX(axes.x.ticks, { strokeOpacity: 0.12 }),
          plot.dot(points, { r, fill: BLUE, fillOpacity: 0.55, stroke: BLUE, strokeWidth: 1 }),
        ]);
      },
    },
    options,
  );
}
