import { createRandom } from "chiasma";
import { expect, it } from "vitest";
import {
  drawControl,
  firstMemory,
  makeTrial,
  updateMemory,
} from "../../../src/strategies/differential/shade.js";
import { closeTo } from "./close.js";

const sides = Array(3).fill({ min: -10, max: 10 });
const vectors = () =>
  [
    [0, 0, 8],
    [4, 4, 9],
    [1, 1, 7],
    [3, -1, -7],
  ].map((each) => Float64Array.from(each));

it("replaces the oldest entry of its memory with the Lehmer means of the successes", () => {
  const memory = [0.1, 0.2, 0.3].map((F) => ({ F, CR: 0.5 }));
  const successes = [
    { F: 0.2, CR: 0 },
    { F: 0.6, CR: 0.9 },
  ];
  // (0.2² + 0.6²) / (0.2 + 0.6), where the plain mean is 0.4.
  expect(updateMemory(memory, successes)).toEqual([
    memory[1],
    memory[2],
    { F: closeTo(0.5), CR: closeTo(0.9) },
  ]);
  expect(updateMemory(memory, [{ F: 1, CR: 0 }]).at(-1)).toEqual({ F: 1, CR: 0 });
});

it("keeps its memory after a generation with no success", () => {
  expect(updateMemory(firstMemory(), [])).toEqual(firstMemory());
});

it("draws F from a Cauchy distribution and CR from a normal one, each within its range", () => {
  const random = createRandom(1);
  // In so long a memory the entry that is never replaced hardly shows.
  const memory = Array(500).fill({ F: 0.5, CR: 0.9 });
  const controls = Array.from({ length: 4000 }, () => drawControl(memory, random));
  const share = (test) => controls.filter(test).length / controls.length;
  expect(share(({ F, CR }) => F > 0 && F <= 1 && CR >= 0 && CR <= 1)).toBe(1);
  // A Cauchy tail beyond five scales holds 6.3%, and a normal one beyond one deviation 15.9%.
  expect(share(({ F }) => F === 1)).toEqual(closeTo(0.063 / (1 - 0.063), 1.5));
  expect(share(({ CR }) => CR === 1)).toEqual(closeTo(0.159, 1.5));
});

it("steps toward pbest and along r1 − r2, and stops half way to a bound or on it", () => {
  const random = createRandom(1);
  const trials = Array.from({ length: 40 }, () => {
    const points = vectors();
    makeTrial(points, { F: 0.5, CR: 1 }, sides, random);
    return String(points[0]);
  });
  expect(new Set(trials)).toEqual(new Set(["1,3,9", "1,3,10"]));
});

it("changes exactly one number when CR is 0", () => {
  const random = createRandom(1);
  for (let k = 0; k < 20; k++) {
    const points = vectors();
    makeTrial(points, { F: 0.25, CR: 0 }, sides, random);
    expect(points[0].filter((x, i) => x !== vectors()[0][i])).toHaveLength(1);
  }
});
