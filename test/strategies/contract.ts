import { createRun, evolve, islandModel } from "chiasma";
import { describe, expect, it } from "vitest";
import { beatenAmong } from "../pareto/problems.js";
import { evolveInPieces, evolveOutOfOrder, watched } from "../support/drivers.js";
import { throughJson } from "../support/operators.js";

/** What the promises mean with one objective, whose score is a number. */
const ONE_OBJECTIVE = {
  direction: { goal: "minimize" },
  minimizing: (minimize) => ({ minimize }),
  maximizing: (maximize) => ({ maximize }),
  each: (score, change) => change(score),
  leaders: ({ best }) => [best],
  expectNothingLost: ({ best }, scores) => expect(best.fitness).toBe(Math.min(...scores)),
};

/** And with several, whose scores are lists. */
function severalObjectives(count) {
  const [low, high] = ["minimize", "maximize"].map((goal) => Array(count).fill(goal));
  return {
    direction: { goals: low },
    minimizing: (objectives) => ({ objectives, goals: low }),
    maximizing: (objectives) => ({ objectives, goals: high }),
    each: (scores, change) => scores.map(change),
    leaders: ({ front }) => front,
    expectNothingLost({ front, population }, scores) {
      expect(beatenAmong(front, scores)).toEqual([]);
      expect(front.length).toBeGreaterThan(0);
      expect(front.length).toBeLessThanOrEqual(population.length);
    },
  };
}

/**
 * The engine's promises, which every strategy keeps. `cost` is minimised and must not reach its least within
 * `evaluations`; with `objectives`, it gives a list of that many scores. `preset` is left out for the default plan.
 * Pass `keepsBusy: false` for one that refuses it.
 */
export function strategyContract(
  name,
  { preset = {}, encoding, cost, objectives, evaluations = 400, keepsBusy = true },
) {
  const { direction, minimizing, maximizing, each, leaders, expectNothingLost } = objectives
    ? severalObjectives(objectives)
    : ONE_OBJECTIVE;
  const base = { ...preset, encoding, stop: { evaluations }, seed: 1 };
  const options = { ...base, ...minimizing(cost) };
  const scoresOf = (calls) => calls.map(({ score }) => score);
  const valuesOf = (result) => leaders(result).map(({ value }) => value);

  describe(`${name} on ${encoding.name ?? "an encoding of the user's"}`, () => {
    it("spends its budget exactly, on valid genomes, and never loses the best", () => {
      const run = watched(options);
      const onGeneration = ({ population }) => {
        for (const { genome } of population) encoding.validate?.(genome);
      };
      const result = evolve({ ...run.options, onGeneration });
      expect([result.evaluations, run.calls.length]).toEqual([evaluations, evaluations]);
      expectNothingLost(result, scoresOf(run.calls));
      if (!objectives) expect(result.strategy).toEqual(expect.any(String));
    });

    it("gives the same result under every driver, and across resumes in mid-generation", async () => {
      const whole = evolve(options);
      expect(await evolveOutOfOrder(options)).toEqual(whole);
      expect(evolveInPieces(options, Math.ceil(evaluations / 11) | 1)).toEqual(whole);
    });

    it("does not depend on the direction or the scale of the objective", () => {
      const high = evolve({ ...base, ...maximizing((value) => each(cost(value), (score) => -1024 * score)) });
      expect(valuesOf(high)).toEqual(valuesOf(evolve(options)));
    });

    it("mostly offers at least eight candidates at once", () => {
      const run = createRun({ ...base, ...direction });
      const widths = [];
      while (!run.done) {
        widths.push(run.ask().length);
        run.tell(run.ask().map(cost));
      }
      expect(widths.filter((width) => width < 8).length).toBeLessThanOrEqual(1 + widths.length / 10);
    });

    it.each([
      [1, undefined],
      [3, undefined],
      [20, 5],
      [undefined, 3],
      [(generation) => 9 - (generation % 3), undefined],
    ])("keeps to a populationSize of %s and a childCount of %s", (populationSize, childCount) => {
      const sizeAt = typeof populationSize === "function" ? populationSize : () => populationSize;
      const onGeneration = ({ population, generation }) => {
        if (populationSize) expect(population).toHaveLength(sizeAt(generation));
      };
      const stop = { generations: 6 };
      const run = createRun({ ...base, ...direction, populationSize, childCount, onGeneration, stop });
      run.tell(run.ask().map(cost));
      while (!run.done) {
        expect(run.ask()).toHaveLength(childCount ?? sizeAt(run.generation + 1));
        run.tell(run.ask().map(cost));
      }
    });

    it("runs on islands, repeatably", () => {
      const onIslands = { ...options, islands: islandModel({ count: 2, interval: 2 }) };
      const run = watched(onIslands);
      const result = evolve(run.options);
      expect(result.evaluations).toBe(evaluations);
      expectNothingLost(result, scoresOf(run.calls));
      expect(evolveInPieces(onIslands, Math.ceil(evaluations / 4) | 1)).toEqual(result);
    });

    it("bears flat, infinite, infeasible and noisy scores", () => {
      const stop = { evaluations: Math.ceil(evaluations / 2) };
      for (const changes of [
        minimizing((value) => each(cost(value), () => 3)),
        minimizing((value, { random }) =>
          each(cost(value), (score) => (random.chance(0.5) ? Infinity : score)),
        ),
        minimizing((value, { random }) => ({
          fitness: cost(value),
          violation: random.pick([0, 2, Infinity]),
        })),
        {
          ...minimizing((value, { random }) => each(cost(value), (score) => score + random.gaussian())),
          rescore: true,
        },
      ]) {
        const { population, stopReason } = evolve({ ...base, ...changes, stop });
        expect(stopReason).toBe("evaluations");
        for (const { genome } of population) encoding.validate?.(genome);
      }
    });

    it("goes on past its first budget, and from another algorithm's population", () => {
      const stop = { evaluations: evaluations + 100 };
      const classic = {
        encoding,
        ...minimizing(cost),
        crossoverRate: 0.5,
        stop: { evaluations: 130 },
        seed: 1,
      };
      for (const first of [evolve(options), evolve(classic)]) {
        const result = evolve({ ...options, resume: throughJson(first.checkpoint()), stop });
        expect(result.evaluations).toBe(stop.evaluations);
        const earlier = leaders(first).map(({ fitness }) => fitness);
        expect(beatenAmong(leaders(result), earlier)).toEqual([]);
      }
    });

    it(keepsBusy ? "keeps slots busy, and resumes doing so" : "refuses keepBusy", async () => {
      const run = watched({ ...options, keepBusy: true, concurrency: 16 });
      if (!keepsBusy) return expect(evolveOutOfOrder(run.options)).rejects.toThrow(/keepBusy/);
      const saves = [];
      const onGeneration = (report) =>
        report.generation === 2 && saves.push(throughJson(report.checkpoint()));
      const result = await evolveOutOfOrder({ ...run.options, onGeneration });
      expect([result.evaluations, run.calls.length]).toEqual([evaluations, evaluations]);
      expectNothingLost(result, scoresOf(run.calls));
      const resumed = await evolveOutOfOrder({ ...run.options, resume: saves[0] });
      expect(resumed.evaluations).toBe(evaluations);
    });
  });
}
