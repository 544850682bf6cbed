import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  elitistReduction,
  generationGapReduction,
  modGaReduction,
  rankSelection,
  simpleReduction,
  steadyStateReduction,
  suzukiReduction,
} from "../../src/index.js";
import { GOALS, sharesOf, tally, times, toward } from "../support/contract.js";
import { contextFor, fitsDistribution, member } from "../support/operators.js";

describe.each(GOALS)("to %s", (goal) => {
  /** The gains of the survivors, best first. */
  function survivors(reduction, parents, children, fields = {}) {
    const born = (gains, birth) => toward(goal, gains).map((fitness) => member({ fitness, birth }));
    const population = born(parents, 0);
    const pool = [...population, ...born(children, 1)];
    const kept = reduction(pool, parents.length, contextFor({ goal, population, ...fields }));
    return toward(
      goal,
      kept.map(({ fitness }) => fitness),
    ).sort((a, b) => b - a);
  }

  const PARENTS = [6, 9, 2, 8];
  const deaths = (reduction, fields) =>
    times(2000, (seed) => {
      const kept = survivors(reduction, PARENTS, [1], { seed, ...fields });
      return PARENTS.findIndex((gain) => !kept.includes(gain));
    });

  it.each([
    ["simple: the children", simpleReduction(), [7, 1, 4, 3], [7, 4, 3, 1]],
    ["elitist: the best of both", elitistReduction(), [7, 1, 4, 3], [9, 8, 7, 6]],
    ["in between: two of both, then children", elitistReduction({ elites: 2 }), [7, 1, 4, 3], [9, 8, 7, 4]],
    ["Suzuki's: the previous best and three children", suzukiReduction(), [10, 1, 4], [10, 9, 4, 1]],
    ["a gap: even bad children enter", generationGapReduction(), [1, 3], [9, 8, 3, 1]],
    ["steady state: the worst leaves", steadyStateReduction(), [3], [9, 8, 6, 3]],
    ["steady state: which may be the child", steadyStateReduction(), [1], [9, 8, 6, 2]],
  ])("%s", (_, reduction, children, expected) => {
    expect(survivors(reduction, PARENTS, children)).toEqual(expected);
  });

  it("a gap can replace any parent alike", () => {
    const counts = tally(deaths(generationGapReduction({ replace: "random" })), 4);
    expect(fitsDistribution(counts, sharesOf([1, 1, 1, 1]))).toBe(true);
  });

  it("MOD_GA spares the members that mated, and draws the others to die by rank", () => {
    expect(
      fitsDistribution(tally(deaths(modGaReduction(), { mated: [2, 2] }), 4), sharesOf([3, 1, 0, 2])),
    ).toBe(true);
  });

  it("MOD_GA takes a member that mated only after all the others", () => {
    const kept = survivors(modGaReduction(), PARENTS, [1, 3], { mated: [0, 2, 3] });
    expect(kept).not.toContain(9);
    expect(kept).toEqual(expect.arrayContaining([1, 3]));
  });

  it("steady state equals a full sort, whatever becomes of its result between steps", () => {
    const step = fc.record({
      scores: fc.array(fc.nat(5), { maxLength: 20 }),
      size: fc.integer({ min: 1, max: 9 }),
      reversed: fc.boolean(),
    });
    fc.assert(
      fc.property(fc.array(step), (steps) => {
        const context = contextFor({ goal });
        const reduction = steadyStateReduction();
        let population = [member()];
        return steps.every(({ scores, size, reversed }, birth) => {
          const pool = [...population, ...scores.map((fitness) => member({ fitness, birth }))];
          const count = Math.min(size, pool.length);
          population = reduction(pool, count, context);
          const sorted = pool.toSorted((a, b) => context.compare(a, b) || b.birth - a.birth);
          const agrees = population.length === count && population.every((one, i) => one === sorted[i]);
          if (reversed) population.reverse();
          return agrees;
        });
      }),
    );
  });
});

it("each breeds its own number of children", () => {
  const counts = (reduction) => [1, 10, 100].map(reduction.childCount);
  expect(counts(suzukiReduction())).toEqual([1, 9, 99]);
  expect(counts(generationGapReduction({ gap: 0.3 }))).toEqual([1, 3, 30]);
  expect(counts(generationGapReduction({ gap: 1 }))).toEqual([1, 10, 100]);
  expect(counts(steadyStateReduction({ childCount: 2 }))).toEqual([2, 2, 2]);
  expect(counts(modGaReduction())).toEqual([1, 3, 25]);
  expect(counts(modGaReduction({ deaths: 20 }))).toEqual([1, 10, 20]);
});

it.each([
  ["steady state", steadyStateReduction(), 40],
  ["a gap of one child", generationGapReduction({ gap: 0 }), 4 * 1024],
])("a step of %s with rank selection does not sort the population again", (_, reduction, most) => {
  const plain = contextFor();
  let comparisons = 0;
  const compare = (a, b) => {
    comparisons++;
    return plain.compare(a, b);
  };
  const context = contextFor({ compare });
  let population = times(1024, () => member({ fitness: plain.random.next() }));
  for (context.generation = 1; context.generation < 10; context.generation++) {
    comparisons = 0;
    rankSelection()(population, 2, context);
    const child = member({ fitness: plain.random.next(), birth: context.generation });
    population = reduction([...population, child], 1024, context);
    Object.assign(context, { population, isRanked: reduction.ranks });
    if (context.generation > 1) expect(comparisons).toBeLessThan(most);
  }
});

it.each([
  [() => generationGapReduction({ gap: 2 }), "gap must be a finite number from 0 to 1, but got 2"],
  [() => generationGapReduction({ replace: "oldest" }), 'replace must be "worst" or "random"'],
  [() => steadyStateReduction({ childCount: 0 }), "childCount must be an integer"],
  [() => modGaReduction({ deaths: 0.5 }), "deaths must be an integer"],
])("refuses a bad option by name: %#", (create, message) => {
  expect(create).toThrow(message);
});
