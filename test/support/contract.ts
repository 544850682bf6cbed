import { expect, vi } from "vitest";
import { bits, evolve } from "../../src/index.js";
import { sum, throughJson } from "./operators.js";

export const GOALS = ["maximize", "minimize"];

/** Scores for the goal, from gains in which higher is always better. */
export const toward = (goal, gains) => gains.map((gain) => (goal === "maximize" ? gain : -gain));

/** Counting ones, as a gain or as a cost, with one genome in eight infinitely bad. */
export function onesProblem(goal, encoding = bits(12)) {
  const score = (genes) => {
    const gain = genes[0] + genes[1] + genes[2] === 0 ? -Infinity : sum(genes);
    return goal === "maximize" ? gain : 100 - gain;
  };
  return { encoding, [goal]: score, populationSize: 9, seed: 3 };
}

/** A run of 20 generations equals one saved after 7 and 13, and neither calls `Math.random`. */
export function expectToSurviveCheckpoints(makeOptions) {
  const random = vi.spyOn(Math, "random").mockImplementation(() => {
    throw new Error("Math.random was called");
  });
  try {
    const run = (generations, earlier) =>
      evolve({
        ...makeOptions(),
        stop: { generations: 20, when: (report) => report.generation >= generations && generations < 20 },
        resume: earlier && throughJson(earlier.checkpoint()),
      });
    expect(run(20, run(13, run(7)))).toEqual(run(20));
  } finally {
    random.mockRestore();
  }
}

/** How often each index from 0 to `size` − 1 occurs. */
export function tally(indices, size) {
  const counts = new Array(size).fill(0);
  for (const index of indices) counts[index]++;
  return counts;
}

export const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
export const sharesOf = (weights) => weights.map((weight) => weight / sum(weights));
export const closeTo = (numbers) => numbers.map((number) => expect.closeTo(number, 9));

/** A generator whose `next` gives these draws, in order. */
export function scriptedRandom(draws) {
  const left = [...draws];
  const next = () => left.shift();
  return {
    next,
    below: (count) => Math.floor(next() * count),
    chance: (probability) => next() < probability,
  };
}
