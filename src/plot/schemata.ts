import type { SchemaRow } from "../schema/tracker.js";
import { refuse } from "../support/validate.js";
import { framed, generationAxis, linearAxis } from "./axis.js";
import { BLUE, drawCard, fitted, ORANGE } from "./card.js";
import { checkPictureOptions, type PictureOptions } from "./options.js";
import type { Picture } from "./picture.js";
import { checkRows, lineOf } from "./series.js";

const MAX_PANELS = 100;
const PANEL_HEIGHT = 130;
const DASHES = "5 3";

function groupBySchema(rows: readonly SchemaRow[]): Map<string, SchemaRow[]> {
  const groups = new Map<string, SchemaRow[]>();
  for (const [index, row] of rows.entries()) {
    const { schema, bound } = row;
    if (typeof schema !== "string") refuse(`plotSchemata: rows[${index}].schema`, "a string", schema);
    if (bound !== null && typeof bound !== "number") {
      refuse(`plotSchemata: rows[${index}].bound`, "a number or null", bound);
    }
    if (!groups.has(schema)) groups.set(schema, []);
    groups.get(schema)?.push(row);
  }
  return groups;
}

/**
 * Draws a panel for each tracked schema: its count by generation, beside the schema theorem's bound.
 *
 * @example
 * ```ts
 * const rates = { crossoverRate: 0.8, geneRate: 0.01 };
 * const tracker = schemaTracker({ schemata: ["11******", "1******1"], ...rates });
 * evolve({
 *   ...canonicalGa(rates),
 *   encoding: bits(8),
 *   maximize: (genes) => genes.filter(Boolean).length,
 *   stop: { generations: 20 },
 *   onGeneration: tracker,
 * });
 * const picture = await plotSchemata(tracker.rows);
 * await picture.save("out/schemata.svg");
 * ```
 * @category Pictures
 */
export async function plotSchemata(
  rows: readonly SchemaRow[],
  options: PictureOptions = {},
): Promise<Picture> {
  checkPictureOptions("plotSchemata", options, []);
  checkRows("plotSchemata: rows", rows, ["generation", "count"]);
  const panels = [...groupBySchema(rows)];
  if (panels.length === 0 || panels.length > MAX_PANELS) {
    throw new RangeError(
      `plotSchemata draws 1 to ${MAX_PANELS} schemata, but the rows have ${panels.length}.`,
    );
  }

  return drawCard(
    {
      description: "Schema counts beside their bound, by generation",
      legend: [
        { label: "Count", color: BLUE },
        { label: "Bound", color: ORANGE, dashes: DASHES },
      ],
      heightAt: () => 70 + Math.max(220, panels.length * PANEL_HEIGHT),
      layOut(plot, room) {
        const counts = panels.map(([, group]) => lineOf(group, (row) => row.count, room.width));
        const bounds = panels.map(([, group]) => lineOf(group, (row) => row.bound ?? Number.NaN, room.width));
        const points = [...counts, ...bounds].flat();
        const x = generationAxis(points, room.width);
        const tickCount = (room.height - room.top) / panels.length / 60;
        const y = linearAxis([0, ...points.map(([, members]) => members)], tickCount, 1);
        const marks = panels.map(([schema], panel) => {
          const fy = (): number => panel;
          const name = fitted(schema, room.width - 110);
          return [
            plot.text([name], {
              fy,
              frameAnchor: "top-left",
              dy: -14,
              fontFamily: "ui-monospace, monospace",
            }),
            plot.areaY(counts[panel], { fy, x: "0", y: "1", fill: BLUE, fillOpacity: 0.1 }),
            plot.line(counts[panel], { fy, stroke: BLUE, strokeWidth: 2 }),
            plot.dot(counts[panel].slice(-1), { fy, fill: BLUE, r: 3 }),
            plot.line(bounds[panel], { fy, stroke: ORANGE, strokeDasharray: DASHES, strokeLinecap: "butt" }),
          ];
        });
        const below = { ...room, top: room.top + 16 };
        const frame = framed(plot, below, { x, y, xLabel: "Generation", yLabel: "Members" }, marks);
        return { ...frame, fy: { type: "band", axis: null, padding: 0.25, paddingOuter: 0 } };
      },
    },
    options,
  );
}
