import type { Axis } from "./axis.js";

/** The share of a panel that its axis takes. The rest, above it, is for its name. */
const FILLED = 0.72;

/** Axes one above another, the first on top, as a single axis. */
export interface Panels extends Axis {
  /** Where a value of one panel's axis lies on the common one. */
  place(panel: number, value: number): number;
}

export function stacked(axes: readonly Axis[]): Panels {
  const place = (panel: number, value: number): number => {
    const [low, high] = axes[panel].domain;
    return (FILLED * (value - low)) / (high - low) - panel;
  };
  const labels = new Map(
    axes.flatMap(({ ticks, format }, panel) =>
      ticks.map((tick) => [place(panel, tick), format(tick)] as const),
    ),
  );
  return {
    domain: [1 - axes.length, FILLED],
    ticks: [...labels.keys()],
    format: (tick) => labels.get(tick) ?? "",
    place,
  };
}
