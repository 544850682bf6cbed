import * as c from "chiasma";
import { describe, expect, it } from "vitest";
import { sum, throughJson } from "../support/operators.js";

const ones = { encoding: c.bits(30), maximize: sum, seed: 1 };

function warned(options) {
  const warnings = [];
  return { warnings, ...c.evolve({ ...ones, ...options, onWarning: (message) => warnings.push(message) }) };
}

describe("what people bring from tutorials", () => {
  it.each([
    ["generations", "stop: { generations }"],
    ["maxGenerations", "stop: { generations }"],
    ["iterations", "stop: { generations }"],
    ["evaluations", "stop: { evaluations }"],
    ["target", "stop: { target }"],
    ["fitness", "maximize or minimize"],
    ["fitnessFunction", "maximize or minimize"],
    ["popSize", "Use populationSize."],
    ["population", "Use populationSize."],
    ["elitism", "elitistReduction({ elites })"],
    ["geneRate", "uniformMutation({ geneRate })"],
    ["tournamentSize", "tournamentSelection({ size })"],
  ])("points from %s to %s", (name, meant) => {
    expect(() => c.evolve({ ...ones, [name]: 5 })).toThrow(meant);
    expect(() => c.createRun({ encoding: c.bits(3), goal: "maximize", [name]: 5 })).toThrow(TypeError);
  });

  it("points from bare fields to record", () => {
    for (const speed of [c.real({ min: 0, max: 1 }), { min: 0, max: 1 }, [0, 1]])
      expect(() => c.evolve({ ...ones, encoding: { speed } })).toThrow("record({ speed:");
  });

  it("points once from a small mutationRate to geneRate", () => {
    const stop = { generations: 3 };
    expect(warned({ mutationRate: 0.01, stop }).warnings).toEqual([
      expect.stringContaining("geneRate: 0.01"),
    ]);
    for (const meant of [
      { mutationRate: 0.5 },
      { mutationRate: 0 },
      { encoding: c.permutation(9) },
      { mutation: (x) => x },
    ])
      expect(warned({ mutationRate: 0.01, stop, ...meant }).warnings).toEqual([]);
  });
});

describe("tell", () => {
  const options = { encoding: c.bits(30), goal: "maximize", populationSize: 4, seed: 1 };

  it("is refused twice in a row, and changes nothing", () => {
    const run = c.createRun(options);
    const scores = run.ask().map(sum);
    run.tell(scores);
    for (let again = 0; again < 2; again++) expect(() => run.tell(scores)).toThrow(/no ask since/);
    expect(run.evaluations).toBe(4);
    run.tell(run.pending().map(({ value }) => sum(value)));
    expect(run.evaluations).toBe(8);
  });

  it("works right after a resume", () => {
    const run = c.createRun(options);
    run.tell(run.ask().map(sum));
    const scores = run.ask().map(sum);
    const resumed = c.createRun({ ...options, resume: throughJson(run.checkpoint()) });
    for (const each of [run, resumed]) each.tell(scores);
    expect(resumed.checkpoint()).toEqual(run.checkpoint());
  });
});

describe("stop.converged alone", () => {
  const square = { encoding: c.bits(5), maximize: (genes) => Number.parseInt(genes.join(""), 2) ** 2 };
  const alone = { populationSize: 30, stop: { converged: true } };

  it.each([square, ones])("ends a run that mutation keeps from converging, and says why", (problem) => {
    const { stopReason, warnings } = warned({ ...c.canonicalGa(), ...problem, ...alone, populationSize: 50 });
    expect(stopReason).toBe("exhausted");
    expect(warnings).toEqual([expect.stringContaining("lower geneRate")]);
  });

  it("is met at the manual's rate", () => {
    const result = warned({ ...c.canonicalGa({ geneRate: 0.001 }), ...square, ...alone });
    expect(result).toMatchObject({ stopReason: "converged", best: { fitness: 961 }, warnings: [] });
  });
});
