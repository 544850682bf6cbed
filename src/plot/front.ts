import type { Goal } from "../core/members.js";
import { readGoals } from "../pareto/costs.js";
import type { FrontPoint } from "../pareto/points.js";
import { tabulate } from "../support/lists.js";
import { checkInteger, isList, refuse } from "../support/validate.js";
import { framed, isDrawable, linearAxis } from "./axis.js";
import { BLUE, type Chart, drawCard, ORANGE, PAPER } from "./card.js";
import { checkPictureOptions, checkText, type PictureOptions, readNames } from "./options.js";
import { parallelCoordinates } from "./parallel.js";
import type { Picture } from "./picture.js";

/**
 * Options of {@link plotFront}.
 * @category Pictures
 */
export interface FrontPlotOptions extends PictureOptions {
  /** A name for each objective. Default "Objective 0" and so on. */
  readonly names?: readonly string[];
  /** A member to mark, such as the one that `compromise` picks. */
  readonly chosen?: FrontPoint;
  /** The direction of each objective. Parallel axes then have their better ends at the top. */
  readonly goals?: readonly Goal[];
  /** Which objective runs across, counting from 0. Default 0. This or any of the next three asks for dots. */
  readonly x?: number;
  /** Which objective runs upward. Default 1. */
  readonly y?: number;
  /** The label of the axis that runs across. Default: its objective's name. */
  readonly xLabel?: string;
  /** The label of the axis that runs upward. */
  readonly yLabel?: string;
}

type Scores = readonly number[];

const DOT_OPTIONS = ["x", "y", "xLabel", "yLabel"] as const;
/** Parallel axes nearer than this, in pixels, have no room for their ticks. */
const AXIS_GAP = 80;

function scatter(
  points: readonly Scores[],
  chosen: Scores | undefined,
  [xLabel, yLabel]: readonly string[],
): Pick<Chart, "heightAt" | "layOut"> {
  return {
    heightAt: (width) => Math.max(260, width * 0.56),
    layOut(plot, room) {
      const drawn = chosen ? [...points, chosen] : points;
      const [across, upward] = [0, 1].map((k) => drawn.map((point) => point[k]));
      const x = linearAxis(across, room.width / 100);
      const y = linearAxis(upward, (room.height - room.top) / 70);
      const r = points.length > 500 ? 2 : 3.5;
      return framed(plot, room, { x, y, xLabel, yLabel }, [
        plot.gridX(x.ticks, { strokeOpacity: 0.12 }),
        plot.dot(points, { r, fill: BLUE, fillOpacity: 0.55, stroke: BLUE, strokeWidth: 1 }),
        chosen && plot.dot([chosen], { r: 7, fill: ORANGE, stroke: PAPER, strokeWidth: 2 }),
      ]);
    },
  };
}

function scoresOf(member: FrontPoint | undefined): unknown {
  return isList(member) ? member : member?.fitness;
}

/** The member's scores in the objectives that are shown. */
function readShown(name: string, member: FrontPoint, shown: readonly number[]): Scores {
  const scores = scoresOf(member);
  if (isList(scores) && shown.every((k) => typeof scores[k] === "number"))
    return shown.map((k) => scores[k] as number);
  const expected = `scores for objectives ${shown[0]} ${shown.length > 2 ? "to" : "and"} ${shown.at(-1)}`;
  return refuse(`plotFront: ${name}${isList(member) ? "" : ".fitness"}`, expected, scores);
}

/**
 * Draws a Pareto front. With two objectives each member is a dot. With more it is a line across parallel axes, unless
 * `x` and `y` pick two.
 *
 * @example
 * ```ts
 * const goals = ["minimize", "minimize", "maximize"] as const;
 * const { front } = evolve({
 *   encoding: reals(2, { min: 0, max: 1 }),
 *   objectives: ([x = 0, y = 0]) => [x, y, Math.sqrt(x + y)],
 *   goals,
 *   stop: { generations: 30 },
 * });
 * const chosen = compromise(front, { goals });
 * const picture = await plotFront(front, { names: ["Cost", "Risk", "Yield"], goals, chosen });
 * await picture.save("out/front.svg");
 * ```
 * @category Pictures
 */
export async function plotFront(
  front: readonly FrontPoint[],
  options: FrontPlotOptions = {},
): Promise<Picture> {
  checkPictureOptions("plotFront", options, ["names", "chosen", "goals", ...DOT_OPTIONS]);
  const { x = 0, y = 1, xLabel, yLabel } = options;
  checkInteger("plotFront: x", x, 0);
  checkInteger("plotFront: y", y, 0);
  checkText("plotFront: xLabel", xLabel);
  checkText("plotFront: yLabel", yLabel);
  if (!Array.isArray(front)) refuse("plotFront: front", "an array of members, such as result.front", front);
  const sample = [scoresOf(front[0]), options.names, options.goals].find(isList);
  const count = sample?.length ?? 2;
  const isParallel = count > 2 && DOT_OPTIONS.every((name) => options[name] === undefined);
  const shown = isParallel ? tabulate(count, (k) => k) : [x, y];
  const members = Array.from(front, (member, index) => readShown(`front[${index}]`, member, shown));
  const marked = options.chosen === undefined ? undefined : readShown("chosen", options.chosen, shown);
  const nameOf = readNames("plotFront", options.names, count);
  const goals = options.goals === undefined ? undefined : readGoals(options.goals);
  if (goals && goals.length !== count)
    refuse("plotFront: goals", `one for each of ${count} objectives`, goals);

  const points = members.filter((point) => point.every(isDrawable));
  const chosen = marked?.every(isDrawable) ? marked : undefined;
  const notes = [
    isParallel && goals && "Higher on an axis is better.",
    (points.length < members.length || chosen !== marked) && "Members with an infinite score are not drawn.",
  ];
  return drawCard(
    {
      description: `A Pareto front of ${members.length} members`,
      note: notes.filter(Boolean).join(" "),
      legend: chosen && [
        { label: "Front", color: BLUE, isDot: !isParallel },
        { label: "Chosen", color: ORANGE, isDot: !isParallel },
      ],
      leastWidth: shown.length * AXIS_GAP,
      ...(isParallel
        ? parallelCoordinates(points, chosen, shown.map(nameOf), goals)
        : scatter(points, chosen, [xLabel ?? nameOf(x), yLabel ?? nameOf(y)])),
    },
    options,
  );
}
