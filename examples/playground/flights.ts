// Draws a round of the game: the whole course, and each bird's trail so far.
import type { Point } from "chiasma/tsp";
import { GAP, TICKS, TICKS_A_WALL, WALL_TICKS } from "./game.js";
import type { Round } from "./messages.js";
import { drawDots, pathThrough, type Stage } from "./pen.js";

/** The picture stays for so many ticks after the last bird is down, so that even a short round can be seen. */
const REST_TICKS = 80;

/** How long the round is shown. */
export function ticksOf({ flights }: Round): number {
  return Math.max(...flights.map(({ length }) => length)) + REST_TICKS;
}

export function drawRound(stage: Stage, round: Round, progress: number): void {
  const { pen, width, height, color } = stage;
  const place = (tick: number, altitude: number): Point => [
    (width * tick) / (TICKS + WALL_TICKS),
    height * (1 - altitude),
  ];
  pen.fillStyle = color("rule");
  for (const [wall, gap] of round.course.entries()) {
    const [left, top] = place((wall + 1) * TICKS_A_WALL - WALL_TICKS, gap + GAP / 2);
    const [right, bottom] = place((wall + 1) * TICKS_A_WALL - 1, gap - GAP / 2);
    pen.fillRect(left, 0, right - left, top);
    pen.fillRect(left, bottom, right - left, height - bottom);
  }

  const now = Math.max(1, Math.ceil(progress * ticksOf(round)));
  const [flying, crashed]: Point[][] = [[], []];
  pen.strokeStyle = color("accent");
  pen.globalAlpha = 0.25;
  for (const flight of round.flights) {
    const trail = flight.slice(0, now).map((altitude, tick) => place(tick + 1, altitude));
    pen.stroke(pathThrough(trail));
    (flight.length > now || flight.length === TICKS ? flying : crashed).push(trail[trail.length - 1]);
  }
  pen.globalAlpha = 1;
  drawDots(stage, crashed, 2.5, color("quiet"));
  drawDots(stage, flying, 5, color("member"));
}
