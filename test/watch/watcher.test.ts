import * as ga from "chiasma";
import * as tsp from "chiasma/tsp";
import { describe, expect, it } from "vitest";
import { runEpoch } from "../../src/islands/run-epoch.js";
import { evolveOutOfOrder } from "../support/drivers.js";
import { KINDS_OF_RUN } from "../support/kinds-of-run.js";
import { sum, throughJson } from "../support/operators.js";

const { evolve, watcher } = ga;

function watchAll() {
  const [breedings, migrations] = [[], []];
  const watch = watcher({
    onBreeding: (report) => breedings.push(report),
    onMigration: (report) => migrations.push(report),
  });
  return { breedings, migrations, watch };
}

/** Runs with a watcher, and checks that the run is the same to its last draw as without one. */
function watched(options) {
  const { watch, ...reports } = watchAll();
  const result = evolve({ seed: 1, ...options, watch });
  expect(result.checkpoint()).toEqual(evolve({ seed: 1, ...options }).checkpoint());
  return { ...reports, result };
}

const ones = { encoding: ga.bits(12), maximize: sum, populationSize: 6, stop: { generations: 4 } };
const simple = { ...ga.canonicalGa({ geneRate: 0.1 }), ...ones };
const tours = {
  ...ones,
  encoding: ga.permutation(8),
  maximize: (tour) => sum(tour.map((city, i) => city * i)),
};
const genomesOf = (members) => members.map(({ genome }) => genome);
const childrenOf = ({ matings }) => matings.flatMap(({ children }) => children);

it("tells the whole story of the simple GA", () => {
  const { breedings, result } = watched(simple);
  expect(breedings.map(({ generation }) => generation)).toEqual([1, 2, 3, 4]);
  for (const [index, report] of breedings.entries()) {
    const { population, matings, survivors } = report;
    const total = sum(population.map(({ fitness }) => fitness));
    expect(population.map(({ chance }) => chance)).toEqual(population.map(({ fitness }) => fitness / total));
    expect(population.some(({ survived }) => survived)).toBe(false);
    expect(childrenOf(report).map(({ scored, survived }) => survived && scored)).toEqual(survivors);
    expect(genomesOf(survivors)).toEqual(genomesOf(breedings[index + 1]?.population ?? result.population));
    for (const { parents, crossed, choices, children } of matings) {
      const [a, b] = parents.map((position) => population[position].genome);
      const cut = crossed ? choices.cuts[0] : a.length;
      expect(children[0].beforeMutation).toEqual([...a.slice(0, cut), ...b.slice(cut)]);
    }
  }
  expect(new Set(breedings.flatMap(({ matings }) => matings.map(({ crossed }) => crossed))).size).toBe(2);
});

describe("the course's runs on x²", () => {
  const squares = { encoding: ga.binaryIntegers(1, { min: 0, max: 31 }), maximize: ([x]) => x * x };

  it("breeds the worked generation from the seed of examples/squares.ts", () => {
    const start = {
      initial: [[13], [24], [8], [19]],
      populationSize: 4,
      stop: { generations: 1 },
      seed: 157_346,
    };
    const [report] = watched({ ...ga.canonicalGa({ geneRate: 0.05 }), ...squares, ...start }).breedings;
    expect(report.matings.map(({ parents, choices }) => [...parents, ...choices.cuts])).toEqual([
      [1, 3, 2],
      [0, 1, 3],
    ]);
    expect(childrenOf(report).map(({ choices }) => choices.positions)).toEqual([[], [], [0], []]);
    expect(report.survivors.map(({ fitness }) => fitness)).toEqual([729, 256, 784, 625]);
  });

  it("converges at a low mutation rate", () => {
    const options = { ...ga.canonicalGa({ geneRate: 0.001 }), ...squares, populationSize: 20 };
    const { best, generations, stopReason } = evolve({ ...options, stop: { converged: true }, seed: 1 });
    expect([best.value, generations, stopReason]).toEqual([[31], 34, "converged"]);
  });
});

describe("the choices that it reports give the same children by hand", () => {
  const adjacency = { ...tours, encoding: tsp.adjacencyTour(8) };
  it.each(
    [
      [ones, ga.onePointCrossover(), ga.bitFlipMutation({ geneRate: 0.2 })],
      [ones, ga.twoPointCrossover(), ga.uniformMutation()],
      [ones, ga.multiPointCrossover(), ga.bitFlipMutation()],
      [ones, ga.weightedCutCrossover({ weights: Array(11).fill(1), points: 2 }), ga.bitFlipMutation()],
      [ones, ga.annealedCrossover(), ga.bitFlipMutation()],
      [ones, ga.fitnessWeightedCrossover(), ga.bitFlipMutation()],
      [{ ...ones, encoding: ga.bits(12, { compact: true }) }, ga.uniformCrossover(), ga.bitFlipMutation()],
      [tours, ga.partiallyMappedCrossover(), ga.displacementMutation()],
      [tours, ga.cycleCrossover(), ga.exchangeMutation()],
      [tours, ga.orderCrossover(), ga.insertionMutation()],
      [tours, ga.orderBasedCrossover(), ga.simpleInversionMutation()],
      [tours, ga.positionBasedCrossover(), ga.inversionMutation()],
      [tours, ga.mixedCrossover([ga.orderCrossover()]), ga.scrambleMutation()],
    ].map(([problem, crossover, mutation]) => [crossover.name, mutation.name, problem, crossover, mutation]),
  )("%s and %s", (_, __, problem, crossover, mutation) => {
    for (const { population, matings } of watched({ ...problem, crossover, mutation, crossoverRate: 1 })
      .breedings) {
      for (const { parents, choices, children } of matings) {
        const mates = parents.map((position) => population[position].genome);
        const byHand = ga.crossByHand(crossover, mates, { ...choices, encoding: problem.encoding });
        for (const [k, { beforeMutation, afterMutation, choices }] of children.entries()) {
          expect([...beforeMutation]).toEqual(byHand[k]);
          expect([...afterMutation]).toEqual(ga.mutateByHand(mutation, beforeMutation, choices));
        }
      }
    }
  });

  it.each([
    ["start", { ...tours, crossover: ga.edgeRecombinationCrossover() }],
    ["start,mask", adjacency],
    ["mask", { ...tours, encoding: tsp.successorMatrixTour(8) }],
    ["mask", { ...tours, encoding: tsp.precedenceMatrixTour(8) }],
  ])("or as many of them as can be named: %s", (names, options) => {
    const [{ matings }] = watched({ ...options, crossoverRate: 1 }).breedings;
    expect(String(Object.keys(matings[0].choices))).toBe(names);
  });
});

it.each(Object.entries(KINDS_OF_RUN))("changes nothing in a run of the kind %s", (_, options) => {
  expect(watched({ ...options, stop: { generations: 3 } }).breedings.length).toBeGreaterThan(0);
});

it("changes nothing in the default plan", () => {
  const plan = { maximize: sum, stop: { evaluations: 120 } };
  for (const encoding of [ga.bits(40), ga.reals(3, { min: 0, max: 1 })])
    expect(watched({ ...plan, encoding }).breedings.length).toBeGreaterThan(0);
});

it("shows parents that survive, children that are turned away, and repairs", () => {
  const repair = (genes) => [1, ...genes.slice(1)];
  const { breedings } = watched({ ...ones, encoding: ga.bits(6), reduction: ga.elitistReduction(), repair });
  for (const report of breedings) {
    const stayers = [...report.population, ...childrenOf(report)].filter(({ survived }) => survived);
    expect(genomesOf(stayers.map((each) => each.scored ?? each)).sort()).toEqual(
      genomesOf(report.survivors).sort(),
    );
  }
  const children = breedings.flatMap(childrenOf);
  expect(children.some(({ scored }) => scored === undefined)).toBe(true);
  for (const { scored, afterMutation } of children)
    if (scored) expect(scored.genome).toEqual(repair(afterMutation));
});

it("shows the champion that goes on to the next round of a relative run", () => {
  for (const { population } of watched({ ...ones, relative: true }).breedings) {
    const best = Math.max(...population.map(({ fitness }) => fitness));
    expect(population.filter(({ survived }) => survived).map(({ fitness }) => fitness)).toEqual([best]);
  }
});

it("gives chances after scaling, and none for a selection of the user's own", () => {
  const [{ population }] = watched({ ...simple, scaling: ga.powerScaling({ exponent: 2 }) }).breedings;
  const total = sum(population.map(({ fitness }) => fitness ** 2));
  for (const { chance, fitness } of population) expect(chance).toBeCloseTo(fitness ** 2 / total, 12);
  const selection = (...given) =>
    ga
      .rouletteSelection()(...given)
      .fill(0);
  expect(watched({ ...simple, selection }).breedings[0].population[0].chance).toBeUndefined();
});

it("reports the same however scores arrive, and after a resume", async () => {
  const { breedings } = watched(simple);
  const [shuffled, resumed] = [watchAll(), watchAll()];
  await evolveOutOfOrder({ ...simple, seed: 1, watch: shuffled.watch });
  expect(shuffled.breedings).toEqual(breedings);
  const resume = throughJson(evolve({ ...simple, seed: 1, stop: { evaluations: 15 } }).checkpoint());
  evolve({ ...simple, resume, watch: resumed.watch });
  expect(resumed.breedings).toEqual([
    { ...breedings[1], matings: [], population: expect.any(Array) },
    ...breedings.slice(2),
  ]);
});

describe("on islands", () => {
  const onIslands = (topology) => ({
    ...simple,
    islands: ga.islandModel({ count: 3, interval: 2, topology }),
  });

  it("names the island, the migrants and the star's master", () => {
    const { breedings, migrations } = watched(onIslands(ga.starTopology({ toMaster: 2 })));
    const labels = breedings.map(({ island, generation }) => `${island}:${generation}`);
    expect(labels.sort().join(" ")).toBe("0:1 0:2 0:3 0:4 1:1 1:2 1:3 1:4 2:1 2:2 2:3 2:4");
    expect(migrations).toHaveLength(1);
    const [{ generation, master, migrants, before, after }] = migrations;
    const totals = before.map((members) => sum(members.map(({ fitness }) => fitness)));
    expect([generation, master]).toEqual([2, totals.indexOf(Math.max(...totals))]);
    expect(migrants.filter(({ to }) => to === master)).toHaveLength(4);
    expect(migrants.filter(({ from }) => from === master)).toHaveLength(2);
    for (const { from, to, member, admitted } of migrants) {
      expect(before[from].slice(0, 2)).toContainEqual(member);
      expect(admitted && after[to]).toContainEqual(member);
    }
    const next = breedings.filter((report) => report.generation === 3).sort((a, b) => a.island - b.island);
    expect(next.map(({ population }) => genomesOf(population))).toEqual(after.map(genomesOf));
  });

  it("has no master in a ring, and tells who found no room", () => {
    expect(watched(onIslands(ga.ringTopology())).migrations[0].master).toBeUndefined();
    const [{ migrants }] = watched(onIslands(ga.networkTopology({ migrants: 4 }))).migrations;
    expect([migrants.length, migrants.filter(({ admitted }) => admitted).length]).toEqual([24, 18]);
  });

  it("reports the same migrations when the islands breed on workers", async () => {
    const [migrations, plain] = [[], { ...onIslands(ga.starTopology()), seed: 1 }];
    const options = { ...plain, watch: watcher({ onMigration: (report) => migrations.push(report) }) };
    await ga.evolveAsync({ ...options, islandWorkers: { runEpoch: (job) => runEpoch(options, job) } });
    expect(migrations).toEqual(watched(plain).migrations);
  });

  it("refuses to watch breeding that happens on workers", async () => {
    const options = { ...onIslands(ga.ringTopology()), islandWorkers: { runEpoch: () => undefined } };
    await expect(ga.evolveAsync({ ...options, watch: watchAll().watch })).rejects.toThrow(/only onMigration/);
  });
});

it("shows the parents and children of breed", async () => {
  const { breedings, watch } = watchAll();
  const breed = async ([parent], { random }) => parent.value + random.next();
  await ga.evolveAsync({ initial: [0], breed, maximize: (x) => x, stop: { generations: 2 }, seed: 1, watch });
  const children = breedings.flatMap(childrenOf);
  expect(children.length).toBeGreaterThan(1);
  for (const { afterMutation, scored } of children) expect(scored.fitness).toBe(afterMutation);
});

it("names mistakes", async () => {
  expect(() => evolve({ ...simple, watch: () => undefined })).toThrow(/watch must be made by watcher\(\)/);
  expect(() => watcher({})).toThrow(/onBreeding must be a function/);
  const busy = { ...ones, keepBusy: true, concurrency: 2, watch: watchAll().watch };
  await expect(ga.evolveAsync(busy)).rejects.toThrow(/cannot go with keepBusy/);
});
