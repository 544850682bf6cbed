// The moving picture. It is on a canvas, which keeps up with many frames a second.
import type { Point } from "chiasma/tsp";
import { GREY, SIDE, sampleTarget } from "../objectives/triangles.js";
import { drawRound } from "./flights.js";
import type { Backdrop, Frame } from "./messages.js";
import { crowds, heightAt, PEAKS } from "./peaks.js";
import { drawDots, pathThrough, type Stage } from "./pen.js";

/** Three corners, a colour and an opacity. */
export const NUMBERS_A_TRIANGLE = 10;

const MARGIN = 20;
/** Above this, wide lines and a fill would take longer to draw than a frame lasts. */
const MANY_CITIES = 1000;

/** Fits the points to the stage, on equal axes. */
function fitted(points: readonly Point[], { width, height }: Stage): Point[] {
  const [[left, right], [bottom, top]] = [0, 1].map((axis) => [
    points.reduce((least, point) => Math.min(least, point[axis]), Infinity),
    points.reduce((most, point) => Math.max(most, point[axis]), -Infinity),
  ]);
  const unit = Math.max((right - left) / (width - 2 * MARGIN), (top - bottom) / (height - 2 * MARGIN)) || 1;
  return points.map(([x, y]) => [
    width / 2 + (x - (left + right) / 2) / unit,
    height / 2 - (y - (bottom + top) / 2) / unit,
  ]);
}

function drawTour(stage: Stage, points: readonly Point[], tour: readonly number[]): void {
  const { pen, width, height, color } = stage;
  const cities = fitted(points, stage);
  const path = pathThrough(tour.map((city) => cities[city]));
  path.closePath();
  pen.strokeStyle = color("accent");
  if (cities.length > MANY_CITIES) {
    pen.lineWidth = 0.7 / devicePixelRatio;
    pen.stroke(path);
    pen.fillStyle = color("ink");
    for (const [x, y] of cities) pen.fillRect(x - 0.5, y - 0.5, 1, 1);
    return;
  }
  pen.lineWidth = Math.min(2, Math.sqrt((width * height) / cities.length) / 14);
  pen.fillStyle = color("tint");
  pen.fill(path, "evenodd");
  pen.stroke(path);
  drawDots(stage, cities, pen.lineWidth * 1.4, color("ink"));
}

function drawPeaks(stage: Stage, positions: readonly number[]): void {
  const { pen, width, height, color } = stage;
  const place = (x: number): Point => [
    MARGIN + x * (width - 2 * MARGIN),
    height - MARGIN - heightAt(x) * (height - 3.5 * MARGIN),
  ];
  const landscape = pathThrough(Array.from({ length: 501 }, (_, i) => place(i / 500)));
  pen.fillStyle = color("tint");
  pen.strokeStyle = color("accent");
  pen.lineWidth = 2;
  pen.fill(landscape);
  pen.stroke(landscape);
  drawDots(stage, positions.map(place), 4.5, color("member"));

  pen.font = "600 14px system-ui, sans-serif";
  pen.textAlign = "center";
  for (const [peak, count] of crowds(positions).entries()) {
    const [x, y] = place((peak + 0.5) / PEAKS.length);
    pen.fillStyle = color(count > 0 ? "ink" : "quiet");
    pen.fillText(String(count), x, y - 16);
  }
}

const rgba = ([red, green, blue, opacity = 1]: Iterable<number>): string =>
  `rgb(${255 * red} ${255 * green} ${255 * blue} / ${opacity})`;

function targetImage(): OffscreenCanvas {
  const canvas = new OffscreenCanvas(SIDE, SIDE);
  const pen = canvas.getContext("2d") as OffscreenCanvasRenderingContext2D;
  const pixels = sampleTarget();
  for (let at = 0; at < SIDE * SIDE; at++) {
    pen.fillStyle = rgba(pixels.subarray(3 * at, 3 * at + 3));
    pen.fillRect(at % SIDE, Math.floor(at / SIDE), 1, 1);
  }
  return canvas;
}

let target: OffscreenCanvas | undefined;

/** The target on the left, and the best copy on the right. */
function drawTriangles({ pen, width, height }: Stage, numbers: readonly number[]): void {
  const side = Math.min((width - 3 * MARGIN) / 2, height - 2 * MARGIN);
  const top = (height - side) / 2;
  target ??= targetImage();
  pen.imageSmoothingEnabled = false;
  pen.drawImage(target, (width - MARGIN) / 2 - side, top, side, side);

  pen.transform(side, 0, 0, side, (width + MARGIN) / 2, top);
  pen.clip(new Path2D("M0 0H1V1H0Z"));
  pen.fillStyle = rgba([GREY, GREY, GREY]);
  pen.fillRect(0, 0, 1, 1);
  for (let at = 0; at < numbers.length; at += NUMBERS_A_TRIANGLE) {
    pen.fillStyle = rgba(numbers.slice(at + 6, at + NUMBERS_A_TRIANGLE));
    pen.fill(pathThrough([0, 2, 4].map((x) => [numbers[at + x], numbers[at + x + 1]])));
  }
}

export function drawStage(
  canvas: HTMLCanvasElement,
  backdrop: Backdrop,
  frame: Frame | undefined,
  progress: number,
): void {
  const figure = frame?.figure ?? [];
  const { clientWidth: width, clientHeight: height } = canvas;
  canvas.width = width * devicePixelRatio;
  canvas.height = height * devicePixelRatio;
  const pen = canvas.getContext("2d") as CanvasRenderingContext2D;
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.lineJoin = "round";
  const style = getComputedStyle(canvas);
  const stage: Stage = { pen, width, height, color: (name) => style.getPropertyValue(`--${name}`) };
  if (backdrop.scene === "tour") drawTour(stage, backdrop.points, figure);
  else if (backdrop.scene === "peaks") drawPeaks(stage, figure);
  else if (backdrop.scene === "triangles") drawTriangles(stage, figure);
  else if (frame?.round) drawRound(stage, frame.round, progress);
}
