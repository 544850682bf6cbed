import { bits, evolve, islandModel, simpleReduction } from "chiasma";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { updateFront } from "../../src/pareto/archive.js";
import { evolveInPieces, watched } from "../support/drivers.js";
import { sum, throughJson } from "../support/operators.js";
import { beatenAmong, minimizing, sphereProblem } from "./problems.js";

describe("the front", () => {
  it.each([2, 3, 5])("never holds a point that an earlier one beats, with %i objectives", (count) => {
    // Points near a plane seldom beat one another, so most are dropped for want of room.
    const point = fc
      .array(fc.nat(9), { minLength: count, maxLength: count })
      .map(([noise, ...rest]) => [(noise % 4) - sum(rest), ...rest]);
    const batches = fc.array(fc.array(point, { minLength: 1, maxLength: 6 }), { maxLength: 12, size: "max" });
    fc.assert(
      fc.property(batches, fc.integer({ min: 1, max: 7 }), (all, size) => {
        const seen = [];
        let front = [];
        for (const batch of all) {
          const newcomers = batch.map((fitness) => ({
            raw: { fitness, violation: 0 },
            key: seen.push(fitness),
          }));
          front = updateFront(front, newcomers, minimizing(count), size);
          expect(
            beatenAmong(
              front.map(({ raw }) => raw),
              seen,
            ),
          ).toEqual([]);
          expect(front.length > 0 && front.length <= size).toBe(true);
        }
      }),
    );
  });

  it.each([
    ["two objectives", 2, {}],
    ["three", 3, {}],
    ["a reduction that keeps no parent", 3, { reduction: simpleReduction() }],
    ["islands", 2, { islands: islandModel({ count: 3, interval: 4 }), frontSize: 20 }],
  ])("is full and unbeaten when the budget ends in mid-generation: %s", (_, count, changes) => {
    const run = watched({
      ...sphereProblem(count),
      populationSize: 20,
      stop: { evaluations: 1507 },
      ...changes,
    });
    const { front } = evolve(run.options);
    expect(front).toHaveLength(20);
    expect(
      beatenAmong(
        front,
        run.calls.map(({ score }) => score),
      ),
    ).toEqual([]);
    const firsts = front.map(({ fitness }) => fitness[0]);
    expect(firsts).toEqual(firsts.toSorted((a, b) => a - b));
  });

  it.each([2, 3])(
    "keeps all that is unbeaten when there is room, and the same search: %i objectives",
    (count) => {
      const options = { ...sphereProblem(count), populationSize: 10, stop: { evaluations: 300 } };
      const run = watched({ ...options, frontSize: 1000 });
      const { front, population } = evolve(run.options);
      const scores = run.calls.map(({ score }) => score);
      const scored = new Map(run.calls.map(({ value, score }) => [String(value), { fitness: score }]));
      expect(front).toHaveLength(scored.size - beatenAmong([...scored.values()], scores).length);
      const single = evolve({ ...options, frontSize: 1 });
      expect([single.front.length, single.population]).toEqual([1, population]);
    },
  );

  it("drops repeated scores before different ones", () => {
    const { front } = evolve({
      encoding: bits(8),
      objectives: (genes) => [sum(genes), sum(genes)],
      goals: ["minimize", "maximize"],
      frontSize: 9,
      stop: { generations: 20 },
      seed: 1,
    });
    expect(front.map(({ fitness }) => fitness[0])).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 8]);
  });

  it("keeps the one feasible start that the reduction drops", () => {
    const start = Array(30).fill(1);
    const { front, feasible } = evolve({
      encoding: bits(30),
      objectives: (genes) => [sum(genes), genes[0]],
      goals: minimizing(2),
      violation: (genes) => Number(sum(genes) < 30),
      initial: [start],
      reduction: simpleReduction(),
      stop: { generations: 5 },
      seed: 1,
    });
    expect([feasible, front.map(({ value }) => value)]).toEqual([true, [start]]);
  });

  it("holds only current members, with their latest means, under rescore", () => {
    const { objectives, ...problem } = sphereProblem(3);
    const { front, population } = evolve({
      ...problem,
      objectives: (genes, { random }) => objectives(genes).map((score) => score + 0.1 * random.gaussian()),
      rescore: true,
      populationSize: 20,
      frontSize: 5,
      stop: { evaluations: 333 },
    });
    expect(front).toHaveLength(5);
    expect(population).toEqual(expect.arrayContaining(front));
  });

  it("refuses a frontSize that does not fit", () => {
    expect(() => evolve({ ...sphereProblem(2), frontSize: 0 })).toThrow(
      /frontSize must be an integer from 1/,
    );
    expect(() => evolve({ encoding: bits(4), minimize: sum, frontSize: 5 })).toThrow(/frontSize needs goals/);
  });
});

describe("history with several objectives", () => {
  const { objectives, ...problem } = sphereProblem(2);
  const options = {
    ...problem,
    objectives: (genes) => objectives(genes).map((score, k) => (k === 0 ? score : -score)),
    goals: ["minimize", "maximize"],
    violation: (genes) => Math.max(0, genes[1] - 0.01),
    populationSize: 10,
    stop: { generations: 20 },
  };

  it("has each objective's best and mean, and the violation while there is one", () => {
    const { history, front, population } = evolve({ ...options, history: true });
    expect(history).toHaveLength(21);
    expect(history[0].violation).toBeGreaterThan(0);
    expect(history.at(-1)).toEqual({
      generation: 20,
      evaluations: 210,
      best: [front[0].fitness[0], front.at(-1).fitness[1]],
      mean: [0, 1].map((k) => expect.closeTo(sum(population.map(({ fitness }) => fitness[k])) / 10)),
      frontSize: front.length,
      diversity: expect.any(Number),
    });
  });

  it.each([undefined, islandModel({ count: 2, interval: 5 })])("lasts through checkpoints", (islands) => {
    const kept = { ...options, history: true, islands };
    const whole = evolve(kept);
    expect(whole.history).toHaveLength(islands ? 5 : 21);
    expect(evolveInPieces(kept, 73)).toEqual(whole);
  });

  it("is empty, and out of the JSON, unless asked for", () => {
    const result = evolve(options);
    expect(result.history).toEqual([]);
    expect(throughJson(result)).not.toHaveProperty("history");
    expect(throughJson(evolve({ ...options, history: true })).history).toHaveLength(21);
  });
});
