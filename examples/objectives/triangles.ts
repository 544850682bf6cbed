// A picture painted in translucent triangles, and how far it is from a target. It also runs in a browser.
import { list, reals, record, type ValueOf } from "chiasma";

/** Pictures are this many pixels wide and high. */
export const SIDE = 48;
/** The canvas's red, green and blue before any triangle. */
export const GREY = 0.5;

/** Red, green and blue from 0 to 1 for each pixel, row by row. */
export type Pixels = Float32Array;

/** Up to 40 triangles, painted in order. The canvas is the unit square, which corners may overhang. */
export const triangles = list(
  record({
    corners: reals(6, { min: -0.2, max: 1.2 }),
    /** Red, green, blue and opacity. */
    colour: reals(4, { min: [0, 0, 0, 0.2], max: 1 }),
  }),
  { min: 1, max: 40 },
);
export type Triangles = ValueOf<typeof triangles>;

/** The first pixel whose centre lies at or past a coordinate. */
const pixelAt = (coordinate: number): number => Math.max(0, Math.min(SIDE, Math.round(coordinate * SIDE)));

function fill(pixels: Pixels, { corners, colour }: Triangles[number]): void {
  const [red, green, blue, opacity] = colour;
  const bottom = pixelAt(Math.max(corners[1], corners[3], corners[5]));
  for (let row = pixelAt(Math.min(corners[1], corners[3], corners[5])); row < bottom; row++) {
    const y = (row + 0.5) / SIDE;
    let left = 1;
    let right = 0;
    for (let from = 4, to = 0; to < 6; from = to, to += 2) {
      const share = (y - corners[from + 1]) / (corners[to + 1] - corners[from + 1]);
      if (!(share >= 0 && share <= 1)) continue;
      const x = corners[from] + share * (corners[to] - corners[from]);
      left = Math.min(left, x);
      right = Math.max(right, x);
    }
    const end = 3 * (row * SIDE + pixelAt(right));
    for (let at = 3 * (row * SIDE + pixelAt(left)); at < end; at += 3) {
      pixels[at] += opacity * (red - pixels[at]);
      pixels[at + 1] += opacity * (green - pixels[at + 1]);
      pixels[at + 2] += opacity * (blue - pixels[at + 2]);
    }
  }
}

export function paint(picture: Triangles, pixels: Pixels = new Float32Array(3 * SIDE * SIDE)): Pixels {
  pixels.fill(GREY);
  for (const triangle of picture) fill(pixels, triangle);
  return pixels;
}

const scratch = new Float32Array(3 * SIDE * SIDE);

/** The root mean square difference from the target, in levels of 255. */
export function pictureError(picture: Triangles, target: Pixels): number {
  const pixels = paint(picture, scratch);
  let squares = 0;
  for (let i = 0; i < pixels.length; i++) squares += (pixels[i] - target[i]) ** 2;
  return 255 * Math.sqrt(squares / pixels.length);
}

function sceneAt(x: number, y: number): readonly number[] {
  if (y > 0.72 && y < 0.8 && Math.abs(x - 0.38) < 0.95 - y) return [0.35, 0.12, 0.08];
  if (y < 0.69 && x < 0.38 && y > 0.2 + 2.3 * (0.38 - x)) return [0.98, 0.96, 0.9];
  if (y < 0.69 && x > 0.41 && y > 0.3 + 2.1 * (x - 0.41)) return [0.85, 0.15, 0.15];
  if (y > 0.66) return [0.05, 0.75 - 0.6 * y, 0.95 - 0.6 * y];
  if (Math.hypot(x - 0.77, y - 0.24) < 0.13) return [1, 0.85, 0.2];
  return [0.3 + 0.8 * y, 0.55 + 0.35 * y, 0.95 - 0.3 * y];
}

/** A sailing boat under the sun. */
export function sampleTarget(): Pixels {
  const centres = Array.from({ length: SIDE }, (_, i) => (i + 0.5) / SIDE);
  return Float32Array.from(centres.flatMap((y) => centres.flatMap((x) => sceneAt(x, y))));
}
