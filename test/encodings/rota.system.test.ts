import { evolve } from "chiasma";
import { expect, it } from "vitest";
import { problems } from "../../bench/space-problems.mjs";

it.each([1, 2, 3])("a grid makes the rota of 14 people over 28 days legal, with seed %i", (seed) => {
  const { encoding, score } = problems.rota();
  const stop = { evaluations: 100_000, when: ({ best }) => best.violation === 0 };
  const { best } = evolve({ encoding, minimize: score, stop, seed });
  expect(score(best.value).violation).toBe(0);
});
