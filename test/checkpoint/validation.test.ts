import { readFileSync } from "node:fs";
import { join } from "node:path";
import { bits, CheckpointError, evolve, islandModel, permutation, reals } from "chiasma";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { fingerprint } from "../../src/support/fingerprint.js";
import { FIXTURE_RUNS } from "../support/fixture-runs.js";
import { KINDS_OF_RUN } from "../support/kinds-of-run.js";
import { sum, throughJson } from "../support/operators.js";
import { ROOT } from "../support/packed.js";
import { exact, sphere, thrownBy } from "../support/runs.js";

/** A copy of the checkpoint, changed, with checksums that match. */
function edited(checkpoint, change) {
  const seal = ({ checksum, ...body }) => {
    const { islands } = body.state ?? {};
    if (Array.isArray(islands))
      body.state.islands = islands.map((each) => (each?.format ? seal(each) : each));
    return { ...body, checksum: fingerprint(body) };
  };
  const copy = throughJson(checkpoint);
  change(copy);
  return seal(throughJson(copy));
}

const stored = JSON.parse(
  readFileSync(join(ROOT, "test/fixtures/checkpoints/v1/default-permutation.json"), "utf8"),
);
const orders = FIXTURE_RUNS["default permutation"];
const set = (path, value) => (checkpoint) => {
  const keys = path.split(".");
  keys.slice(0, -1).reduce((part, key) => part[key], checkpoint)[keys.at(-1)] = value;
};

describe.each([
  [1, stored.checkpoint],
  [2, evolve({ ...orders, crossoverRate: 0.8, stop: { evaluations: 150 } }).checkpoint()],
])("format %s, with one wrong field and a matching checksum", (_, checkpoint) => {
  const resumeFrom = (resume) => evolve({ ...orders, resume, stop: { evaluations: 400 } });

  it("opens when nothing is changed", () => {
    expect(resumeFrom(edited(checkpoint, () => undefined)).evaluations).toBe(400);
  });

  it.each([
    ["version", "2"],
    ["version", 0],
    ["seed", null],
    ["identity", 3],
    ["settings.populationSize", 0],
    ["settings.budget", undefined],
    ["state", []],
    ["state.evaluations", undefined],
    ["state.evaluations", -1],
    ["state.firstTrial", "7"],
    ["state.random", []],
    ["state.random", [0, 0, 0, 0]],
    ["state.idleness", undefined],
    ["state.cache", {}],
    ["state.standings.generation", 1.5],
    ["state.standings.population", []],
    ["state.standings.leaders", []],
    ["state.standings.record", []],
    ["state.standings.memories", null],
    ["state.standings.history", [{}]],
    ["state.standings.seconds", "0"],
    ["state.standings.population.0.genome", [0, 1]],
    ["state.standings.population.0.genome", [0, 0, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11]],
    ["state.standings.population.0.fitness", "3"],
    ["state.standings.population.0.birth", 1e6],
    ["state.standings.leaders.0.verdict", { fitness: [1], violation: 0 }],
    ["state.open.children.0.parent", 1e6],
    ["state.open.verdicts", Array(999).fill({ fitness: 1, violation: 0 })],
  ])("is refused: %s = %j", (path, value) => {
    expect(thrownBy(() => resumeFrom(edited(checkpoint, set(path, value))))).toBeInstanceOf(CheckpointError);
  });
});

function pathsIn(data, path = []) {
  if (typeof data !== "object" || data === null) return [path];
  const keys = Array.isArray(data) ? Object.keys(data).slice(0, 2) : Object.keys(data);
  return [path, ...keys.flatMap((key) => pathsIn(data[key], [...path, key]))];
}

it.each(Object.entries(KINDS_OF_RUN))(
  "any one edit is refused, or the run still keeps its budget: %s",
  (_, options) => {
    const checkpoint = throughJson(evolve({ ...options, stop: { evaluations: 75 } }).checkpoint());
    // What an operator keeps in its memory is its own to judge.
    const paths = pathsIn(checkpoint)
      .map((path) => path.join("."))
      .filter((path) => path && !/(memories\.value|labels)\./.test(path));
    const wrong = fc.constantFrom(
      undefined,
      null,
      -1,
      0,
      0.5,
      1e9,
      "2",
      true,
      [],
      [0],
      {},
      { $: "number", value: "NaN" },
    );
    const property = fc.property(fc.constantFrom(...paths), wrong, (path, value) => {
      const resume = edited(checkpoint, set(path, value));
      try {
        const { evaluations, population } = evolve({
          ...options,
          resume,
          stop: { evaluations: 120, generations: 200 },
        });
        if (value !== 1e9) expect(evaluations).toBeLessThanOrEqual(120);
        for (const { genome } of population) options.encoding.validate(genome);
      } catch (error) {
        if (!(error instanceof CheckpointError)) throw error;
      }
    });
    fc.assert(property, { numRuns: 120 });
  },
);

it("opens genomes that a user's operator took past the encoding's bounds", () => {
  const options = {
    encoding: reals(2, { min: 0, max: 1 }),
    maximize: sum,
    mutation: (x) => x.map((gene) => gene + 1),
    seed: 1,
  };
  const resume = throughJson(evolve({ ...options, stop: { evaluations: 250 } }).checkpoint());
  expect(evolve({ ...options, resume, stop: { evaluations: 300 } }).best.fitness).toBeGreaterThan(4);
});

describe("a resumed run", () => {
  it("judges a half-scored generation, and what its cache holds, by its violation", () => {
    const options = exact({ encoding: bits(6), maximize: ([first]) => -first, cache: true });
    const violation = ([first]) => first;
    const cut = evolve({ ...options, stop: { evaluations: 8 } }).checkpoint();
    expect(() => evolve({ ...options, resume: cut, violation })).toThrow(/as feasible/);
    const elitist = { ...options, reduction: undefined };
    const resume = evolve({ ...elitist, stop: { generations: 9 } }).checkpoint();
    const { population } = evolve({
      ...options,
      resume,
      violation,
      mutation: (genes) => genes.with(0, 1),
      stop: { generations: 12 },
    });
    expect(population.map((member) => member.violation)).toEqual(Array(10).fill(1));
  });

  it("may name a size that the default plan had chosen for itself", () => {
    const options = { encoding: reals(3, { min: -1, max: 1 }), minimize: sphere, seed: 1 };
    const resume = evolve({ ...options, stop: { evaluations: 900 } }).checkpoint();
    expect(
      evolve({ ...options, resume, populationSize: 8, stop: { evaluations: 999 } }).population,
    ).toHaveLength(8);
  });

  it("refuses members that its violation finds infeasible", () => {
    const options = {
      encoding: reals(2, { min: -1, max: 1 }),
      minimize: sphere,
      stop: { evaluations: 300 },
      seed: 1,
    };
    const resume = evolve(options).checkpoint();
    const error = thrownBy(() => evolve({ ...options, resume, violation: ([x]) => Math.max(0, 0.5 - x) }));
    expect([error.name, error.message]).toEqual(["CheckpointError", expect.stringContaining("as feasible")]);
    expect(evolve({ ...options, resume, violation: () => 0 }).feasible).toBe(true);
  });

  it.each([3, 6])("does not count generation %s twice in stop.when's memory", (generations) => {
    const when = ({ memory }) => ++memory("asked", () => ({ count: 0 })).count >= 7;
    const options = exact({ maximize: sum });
    const resume = throughJson(evolve({ ...options, stop: { when, generations } }).checkpoint());
    const result = evolve({ ...options, resume, stop: { when } });
    expect(result.generations).toBe(6);
    expect(result.checkpoint().state).toEqual(evolve({ ...options, stop: { when } }).checkpoint().state);
  });

  it("goes on when the stop.when that ended it has changed", () => {
    const until = (last) => ({ when: ({ generation }) => generation >= last });
    const options = { encoding: permutation(9), minimize: ([first]) => first, crossoverRate: 1, seed: 1 };
    const resume = evolve({ ...options, stop: until(2) }).checkpoint();
    expect(evolve({ ...options, resume, stop: until(5) }).generations).toBe(5);
  });

  it("keeps the islands' generation under a lower limit", () => {
    const options = exact({
      encoding: bits(40),
      maximize: sum,
      islands: islandModel({ count: 2, interval: 50 }),
    });
    const first = evolve({ ...options, stop: { evaluations: 2 * 10 * 37 } });
    const resumed = evolve({ ...options, resume: first.checkpoint(), stop: { generations: 10 } });
    expect([first.generations, resumed.generations]).toEqual([36, 36]);
  });
});
