// A small game: birds flap through the gaps in a row of walls. Every round has a new course.
import { createRandom } from "chiasma";

export const WALLS = 12;
export const TICKS_A_WALL = 40;
/** How many ticks a bird takes to pass through a wall. */
export const WALL_TICKS = 7;
export const TICKS = (WALLS + 1) * TICKS_A_WALL;
/** Heights go from 0, the ground, to 1. */
export const GAP = 0.2;
const GRAVITY = 0.0016;
const FLAP = 0.018;

const SENSES = 5;
const NEURONS = 4;
/** Each neuron weighs the senses, and has one more weight for its vote. */
export const WEIGHTS = NEURONS * (SENSES + 1);

/** The height of the middle of each wall's gap. */
export function courseOf(round: number): number[] {
  const random = createRandom(`course ${round}`);
  return Array.from({ length: WALLS }, () => random.real(0.28, 0.72));
}

/** A bird's brain is a tiny neural network, whose weights are its genes. */
function wantsToFlap(brain: readonly number[], senses: readonly number[]): boolean {
  let votes = 0;
  for (let first = 0; first < WEIGHTS; first += SENSES + 1) {
    const signal = senses.reduce((sum, sense, i) => sum + sense * brain[first + i], 0);
    votes += brain[first + SENSES] * Math.tanh(signal);
  }
  return votes > 0;
}

/** The bird's height at each tick, until it crashes or the course ends. */
export function fly(brain: readonly number[], course: readonly number[]): number[] {
  const heights: number[] = [];
  let [height, climb] = [0.5, 0];
  while (heights.length < TICKS) {
    const tick = heights.push(height);
    // Wall k ends at tick (k + 1) · TICKS_A_WALL. After the last one there is only open sky.
    const gap = course[Math.floor(tick / TICKS_A_WALL)];
    const ticksLeft = TICKS_A_WALL - (tick % TICKS_A_WALL);
    const hitsWall = gap !== undefined && ticksLeft <= WALL_TICKS && Math.abs(height - gap) > GAP / 2;
    if (hitsWall || height < 0 || height > 1) break;
    const senses = [4 * (height - 0.5), 4 * ((gap ?? 0.5) - 0.5), climb / FLAP, ticksLeft / TICKS_A_WALL, 1];
    climb = wantsToFlap(brain, senses) ? FLAP : climb - GRAVITY;
    height += climb;
  }
  return heights;
}

/** The share of the course that a flight covered, in percent. */
export function distanceOf(flight: readonly number[]): number {
  return (100 * flight.length) / TICKS;
}
