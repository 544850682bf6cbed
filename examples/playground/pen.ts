// What every scene draws with.
import type { Point } from "chiasma/tsp";

export interface Stage {
  readonly pen: CanvasRenderingContext2D;
  readonly width: number;
  readonly height: number;
  /** A colour of the style sheet. */
  readonly color: (name: string) => string;
}

export function pathThrough(points: readonly Point[]): Path2D {
  const path = new Path2D();
  for (const [x, y] of points) path.lineTo(x, y);
  return path;
}

export function drawDots({ pen }: Stage, points: readonly Point[], radius: number, color: string): void {
  pen.fillStyle = color;
  for (const [x, y] of points) {
    pen.beginPath();
    pen.arc(x, y, radius, 0, 2 * Math.PI);
    pen.fill();
  }
}
