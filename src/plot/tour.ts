import { checkPermutation } from "../genome/permutation.js";
import { clamp } from "../support/numbers.js";
import { checkBoolean, isList, isObject, refuse } from "../support/validate.js";
import type { Point, TspProblem } from "../tsp/problem.js";
import { extent, isDrawable } from "./axis.js";
import { BLUE, drawCard, ORANGE, PADDING } from "./card.js";
import { type Outline, onMap } from "./map.js";
import { checkPictureOptions, type PictureOptions } from "./options.js";
import type { Picture } from "./picture.js";

/**
 * Options of {@link plotTour}.
 * @category Pictures
 */
export interface TourPlotOptions extends PictureOptions {
  /** Draws a path that does not return, and marks its start and end. Default false. */
  readonly open?: boolean;
}

/** More dots than this would hide the tour, which passes through every city anyway. */
const MAX_DOTS = 3000;
const INSET = PADDING + 4;

function pointsOf(cities: unknown): { points: Point[]; isGlobe: boolean } {
  const points = isObject(cities) && "distance" in cities ? cities.points : cities;
  if (points === undefined && cities !== undefined) {
    throw new TypeError(
      "plotTour: the problem has no coordinates. Pass an [x, y] for each city in its place.",
    );
  }
  if (!Array.isArray(points) || points.length === 0) {
    refuse("plotTour: cities", "a problem with points, or an [x, y] for each city", cities);
  }
  const plain = Array.from(points, (point: unknown, city): Point => {
    const [x, y] = isList(point) ? point : [];
    if (typeof x === "number" && typeof y === "number" && isDrawable(x) && isDrawable(y)) return [x, y];
    return refuse(`plotTour: city ${city}`, "a finite [x, y]", point);
  });
  return { points: plain, isGlobe: points.every((point) => "latitude" in point) };
}

/**
 * Draws a tour on equal axes, with y upward. `cities` is a problem that has `points`, or the points alone. Places on
 * the Earth are drawn as a map.
 *
 * @example
 * ```ts
 * const corners = [[0, 0], [4, 0], [4, 3], [0, 3]];
 * const picture = await plotTour(corners, [0, 1, 2, 3], { title: "Around the block" });
 * await picture.save("out/tour.svg");
 * ```
 * @category Pictures
 */
export async function plotTour(
  cities: TspProblem | readonly (readonly number[])[],
  tour: ArrayLike<number>,
  options: TourPlotOptions = {},
): Promise<Picture> {
  checkPictureOptions("plotTour", options, ["open"]);
  const isOpen = checkBoolean("plotTour: open", options.open ?? false);
  const { points, isGlobe } = pointsOf(cities);
  checkPermutation("the tour given to plotTour", tour, points.length);
  const visited = Array.from(tour, (city) => points[city]);
  const outline: Outline = isGlobe ? onMap(visited, isOpen) : { stops: visited };
  const drawn = outline.pieces?.flat() ?? outline.stops;
  const [left, right] = extent(drawn.map(([x]) => x));
  const [bottom, top] = extent(drawn.map(([, y]) => y));
  const longer = Math.max(right - left, top - bottom) || 1;
  const [across, upward] = [(right - left) / longer, (top - bottom) / longer];
  // Centred, in units of the longer side.
  const centred = ([x, y]: Point): Point => [
    (x - left) / longer - across / 2,
    (y - bottom) / longer - upward / 2,
  ];
  const stops = outline.stops.map(centred);
  const pieces = outline.pieces?.map((piece) => piece.map(centred));
  // One line with gaps, since a mark for each piece could be thousands.
  const line = pieces?.flatMap((piece): Point[] => [...piece, [Number.NaN, Number.NaN]]) ?? stops;
  const ends = [
    { label: "Start", color: BLUE, isDot: true },
    { label: "End", color: ORANGE, isDot: true },
  ];

  return drawCard(
    {
      description: `${isOpen ? "A path" : "A tour"} through ${stops.length} cities`,
      note: pieces && "The route goes round the Earth: it leaves at one side and returns at the other.",
      legend: isOpen ? ends : undefined,
      heightAt: (width) => 2 * INSET + (width - 2 * INSET) * clamp(upward / across || 0, 0.2, 0.9),
      layOut(plot, room) {
        const marginTop = room.top + 4;
        const [width, height] = [room.width - 2 * INSET, room.height - marginTop - INSET];
        const scale = Math.min(width / across, height / upward, Math.max(width, height));
        const spacing = Math.sqrt((width * height) / stops.length);
        const strokeWidth = clamp(spacing / 12, 0.6, 2);
        const filled = { curve: "linear-closed", fill: BLUE, fillOpacity: 0.16 } as const;
        return {
          margin: INSET,
          marginTop,
          x: { type: "linear", axis: null, domain: [-width / scale / 2, width / scale / 2] },
          y: { type: "linear", axis: null, domain: [-height / scale / 2, height / scale / 2] },
          marks: [
            plot.line(line, { stroke: BLUE, strokeWidth, ...(isOpen || pieces ? {} : filled) }),
            stops.length <= MAX_DOTS ? plot.dot(stops, { fill: "currentColor", r: strokeWidth * 1.2 }) : null,
            isOpen ? plot.dot(stops.slice(0, 1), { fill: BLUE, r: 6 }) : null,
            isOpen ? plot.dot(stops.slice(-1), { fill: ORANGE, r: 6 }) : null,
          ],
        };
      },
    },
    options,
  );
}
