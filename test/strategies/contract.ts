import { createRun, evolve, islandModel } from "chiasma";
import { describe, expect, it } from "vitest";
import { evolveInPieces, evolveOutOfOrder, watched } from "../support/drivers.js";
import { throughJson } from "../support/operators.js";

/**
 * The engine's promises, which every strategy keeps. `cost` is minimised and must not reach its least within
 * `evaluations`. `preset` is left out for the default plan. Pass `keepsBusy: false` for one that refuses it.
 */
export function strategyContract(name, { preset = {}, encoding, cost, evaluations = 400, keepsBusy = true }) {
  const base = { ...preset, encoding, stop: { evaluations }, seed: 1 };
  const options = { ...base, minimize: cost };
  const least = (calls) => Math.min(...calls.map(({ score }) => score));

  describe(`${name} on ${encoding.name ?? "an encoding of the user's"}`, () => {
    it("spends its budget exactly, on valid genomes, and never loses the best", () => {
      const run = watched(options);
      const onGeneration = ({ population }) => {
        for (const { genome } of population) encoding.validate?.(genome);
      };
      const result = evolve({ ...run.options, onGeneration });
      expect([result.evaluations, run.calls.length]).toEqual([evaluations, evaluations]);
      expect(result.best.fitness).toBe(least(run.calls));
      expect(result.strategy).toEqual(expect.any(String));
    });

    it("gives the same result under every driver, and across resumes in mid-generation", async () => {
      const whole = evolve(options);
      expect(await evolveOutOfOrder(options)).toEqual(whole);
      expect(evolveInPieces(options, Math.ceil(evaluations / 11) | 1)).toEqual(whole);
    });

    it("does not depend on the direction or the scale of the objective", () => {
      const high = evolve({ ...base, maximize: (value) => -1024 * cost(value) });
      expect(high.best.value).toEqual(evolve(options).best.value);
    });

    it("mostly offers at least eight candidates at once", () => {
      const run = createRun({ ...base, goal: "minimize" });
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
      const run = createRun({ ...base, goal: "minimize", populationSize, childCount, onGeneration, stop });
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
      expect([result.evaluations, result.best.fitness]).toEqual([evaluations, least(run.calls)]);
      expect(evolveInPieces(onIslands, Math.ceil(evaluations / 4) | 1)).toEqual(result);
    });

    it("bears flat, infinite, infeasible and noisy scores", () => {
      const stop = { evaluations: Math.ceil(evaluations / 2) };
      for (const changes of [
        { minimize: () => 3 },
        { minimize: (value, { random }) => (random.chance(0.5) ? Infinity : cost(value)) },
        {
          minimize: (value, { random }) => ({
            fitness: cost(value),
            violation: random.pick([0, 2, Infinity]),
          }),
        },
        { minimize: (value, { random }) => cost(value) + random.gaussian(), rescore: true },
      ]) {
        const { population, stopReason } = evolve({ ...base, ...changes, stop });
        expect(stopReason).toBe("evaluations");
        for (const { genome } of population) encoding.validate?.(genome);
      }
    });

    it("goes on past its first budget, and from another algorithm's population", () => {
      const stop = { evaluations: evaluations + 100 };
      const classic = { encoding, minimize: cost, crossoverRate: 0.5, stop: { evaluations: 130 }, seed: 1 };
      for (const first of [evolve(options), evolve(classic)]) {
        const result = evolve({ ...options, resume: throughJson(first.checkpoint()), stop });
        expect(result.evaluations).toBe(stop.evaluations);
        expect(result.best.fitness).toBeLessThanOrEqual(first.best.fitness);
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
      expect(result.best.fitness).toBe(least(run.calls));
      const resumed = await evolveOutOfOrder({ ...run.options, resume: saves[0] });
      expect(resumed.evaluations).toBe(evaluations);
    });
  });
}
