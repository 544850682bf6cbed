import { annealing, bits, createRandom, createRun, evolve, integers, permutation, symbols } from "chiasma";
import { describe, expect, it } from "vitest";
import { sum } from "../support/operators.js";

const flip = (genes, { random }) => {
  const at = random.below(genes.length);
  return genes.with(at, 1 - genes[at]);
};
const swap = (genes, { random }) => {
  const [i, j] = [random.below(genes.length), random.below(genes.length)];
  return genes.with(i, genes[j]).with(j, genes[i]);
};

/** The broken bonds of a ring with chords, whose couplings are not whole numbers. */
function glass(length) {
  const random = createRandom(5);
  const bonds = Array.from({ length: 3 * length }, (_, i) => [
    i % length,
    random.below(length),
    random.gaussian(),
  ]);
  return (genes) => sum(bonds.map(([a, b, coupling]) => (genes[a] ^ genes[b]) * coupling));
}

const walkOf = ({ state }) => state.standings.strategy.state.turn.state;

describe("annealing()", () => {
  it("descends, then steps up, and has stopped doing so by the end", () => {
    const levels = [];
    const onGeneration = ({ generation, checkpoint }) =>
      generation > 0 && levels.push(walkOf(checkpoint()).place.cost);
    evolve({
      ...annealing(),
      encoding: bits(60),
      minimize: glass(60),
      stop: { evaluations: 1600 },
      seed: 1,
      onGeneration,
    });
    const rises = levels.flatMap((level, i) =>
      i > 1 && level > levels[i - 1] + 1e-9 ? [i / levels.length] : [],
    );
    expect(rises.length).toBeGreaterThan(10);
    expect(rises[0]).toBeGreaterThan(0.05);
    expect(rises.at(-1)).toBeLessThan(0.99);
  });

  it("crosses a plateau", () => {
    const blocks = (genes) => [0, 6, 12].filter((from) => sum(genes.slice(from, from + 6)) > 0).length;
    const stop = { target: 0, evaluations: 5000 };
    expect(evolve({ ...annealing(), encoding: bits(18), minimize: blocks, stop, seed: 1 }).stopReason).toBe(
      "target",
    );
  });

  it("takes many steps in a generation where they do not interfere", () => {
    const stop = { target: 0, evaluations: 100_000 };
    const { evaluations } = evolve({ ...annealing(), encoding: bits(1000), minimize: sum, stop, seed: 1 });
    // At one step for eight children, the 500 steps would take 4,000.
    expect(evaluations).toBeLessThan(3900);
  });

  it("favours the move that pays, and tells each move of its own children alone", () => {
    const heard = [[], []];
    const learning = (move, index) =>
      Object.assign(
        (genes, context) => {
          context.label("mine", index);
          return move(genes, context);
        },
        { learn: (outcomes) => heard[index].push(...outcomes.map(({ labels }) => labels.mine)) },
      );
    const redraw = (genes, { random }) => genes.map(() => random.below(2));
    const move = [learning(flip, 0), learning(redraw, 1)];
    evolve({ ...annealing(), encoding: bits(200), minimize: sum, move, stop: { evaluations: 808 }, seed: 1 });
    expect(heard.map((labels) => [...new Set(labels)])).toEqual([[0], [1]]);
    expect(heard[0].length + heard[1].length).toBeGreaterThan(700);
    expect(heard[0].length).toBeGreaterThan(4 * heard[1].length);
  });

  it("fills a knapsack by way of overfull ones", () => {
    const random = createRandom(3);
    const weights = Array.from({ length: 40 }, () => random.integer(10, 60));
    const values = weights.map((weight) => weight + random.integer(-9, 20));
    const most = new Array(301).fill(0);
    for (const [i, weight] of weights.entries())
      for (let room = 300; room >= weight; room--)
        most[room] = Math.max(most[room], most[room - weight] + values[i]);
    const total = (amounts) => (taken) => sum(amounts.filter((_, i) => taken[i]));
    let overfull = 0;
    const pack = (seed) =>
      evolve({
        ...annealing(),
        encoding: bits(40),
        maximize: total(values),
        violation: (taken) => Math.max(0, total(weights)(taken) - 300),
        stop: { target: most[300], evaluations: 8000 },
        seed,
        onGeneration: ({ population: [walker], best }) => {
          if (walker.violation > best.violation) overfull++;
        },
      });
    const optimal = [1, 2, 3, 4, 5].filter((seed) => pack(seed).stopReason === "target");
    expect(optimal.length).toBeGreaterThanOrEqual(3);
    expect(overfull).toBeGreaterThan(100);
  });

  it.each([1, 2, 3, 4, 5, 6])("finds the price of a violation on a small budget: seed %d", (seed) => {
    const maximize = (genes) => sum(genes.map((gene, i) => gene * (i + 1)));
    const violation = (genes) => Math.max(0, sum(genes) - 5);
    const stop = { target: 90, evaluations: 1500 };
    expect(evolve({ ...annealing(), encoding: bits(20), maximize, violation, stop, seed }).stopReason).toBe(
      "target",
    );
  });

  it("meets constraints of very different sizes with no stop, and warns if it cannot", () => {
    const minimize = (order) => sum(order.map((job, place) => 100 * job * place));
    const late = (order) => 50 * Math.max(0, order.indexOf(0) - 6);
    const violation = (order) =>
      late(order) + [2, 5, 8].filter((job) => order.indexOf(job) > order.indexOf(job + 3)).length;
    const warnings = [];
    const options = { encoding: permutation(12), minimize, onWarning: (text) => warnings.push(text) };
    for (const seed of [1, 2, 3]) expect(evolve({ ...options, violation, seed }).feasible).toBe(true);
    evolve({ ...options, violation: ([first]) => 1 + first, stop: { evaluations: 200 }, seed: 1 });
    expect(warnings).toEqual([
      expect.stringMatching(/No value met the constraints: the least violation was 1\./),
    ]);
  });

  it("has a hundred new children for a genome with twelve neighbours", () => {
    const run = createRun({
      ...annealing(),
      encoding: bits(12),
      move: flip,
      goal: "minimize",
      stop: { generations: 3 },
      seed: 1,
    });
    run.tell(run.ask().map(sum));
    expect(new Set(run.ask().map(String)).size).toBe(100);
  });

  it("takes a mutation for its move", () => {
    const options = { encoding: bits(30), minimize: glass(30), stop: { evaluations: 300 }, seed: 1 };
    const result = evolve({ ...options, ...annealing(), mutation: flip });
    expect(result.best).toEqual(evolve({ ...options, ...annealing(), move: flip }).best);
    expect(result.strategy).toBe("annealing");
  });

  it.each([
    [{ objectives: () => [1, 2], goals: ["minimize", "minimize"] }, /annealing\(\) takes one objective/],
    [{ minimize: sum, crossoverRate: 0.5 }, /annealing\(\) decides the crossoverRate/],
    [{ minimize: sum, encoding: { create: () => [1] } }, /annealing\(\) needs a move or a mutation/],
  ])("refuses what it cannot work on: %#", (options, message) => {
    expect(() => evolve({ ...annealing(), encoding: bits(9), ...options })).toThrow(message);
  });
});

describe("a user's move, under the default plan", () => {
  const cost = glass(40);
  const fiveOnes = (from) => Array.from({ length: 40 }, (_, i) => Number(i >= from && i < from + 5));

  it.each([
    ["a function", (index) => fiveOnes(index % 30)],
    ["values", Array.from({ length: 8 }, (_, index) => fiveOnes(index))],
  ])("is the only change made, through restarts from initial as %s", (_, initial) => {
    const counts = new Set();
    const minimize = (genes) => {
      counts.add(sum(genes));
      return cost(genes);
    };
    evolve({
      encoding: bits(40),
      minimize,
      move: swap,
      initial,
      stop: { when: (r) => r.evaluations > 5000 },
      seed: 1,
    });
    expect([...counts]).toEqual([5]);
  });

  it("is given only repaired genomes", () => {
    const firsts = new Set();
    const move = (genes, context) => {
      firsts.add(genes[0]);
      return flip(genes, context).with(0, 0);
    };
    const repair = (genes) => genes.with(0, 1);
    evolve({ encoding: bits(40), minimize: cost, move, repair, stop: { evaluations: 1000 }, seed: 1 });
    expect([...firsts]).toEqual([1]);
  });

  it.each([{}, { repair: (genes) => genes }])(
    "spends the budget though its one start is the best: %#",
    (more) => {
      const initial = () => new Array(40).fill(0);
      const stop = { when: ({ evaluations }) => evaluations > 4000 };
      const result = evolve({
        encoding: bits(40),
        minimize: sum,
        move: flip,
        initial,
        stop,
        seed: 1,
        ...more,
      });
      expect(result.stopReason).toBe("when");
    },
  );

  it.each([
    ["forgets to return", () => undefined],
    ["is async", async (genes) => genes],
  ])("is named if it %s", (_, move) => {
    for (const more of [{}, { initial: [fiveOnes(0)] }, { crossoverRate: 0.5 }, { populationSize: 20 }])
      for (const moves of [move, [move, move]])
        expect(() => evolve({ encoding: bits(40), minimize: sum, move: moves, ...more })).toThrow(
          /move.* must return a genome/,
        );
  });

  it("crosses a plateau by steps of one, though it has scored all that lies near", () => {
    const move = ([x], { random }) => [Math.max(0, Math.min(999, x + random.pick([-1, 1])))];
    const options = {
      encoding: integers(1, { min: 0, max: 999 }),
      move,
      initial: [[0]],
      stop: { evaluations: 60 },
    };
    for (const seed of [1, 2, 3, 4])
      expect(evolve({ ...options, maximize: ([x]) => Math.floor(x / 10), seed }).evaluations).toBe(60);
  });

  it("ends the run if it changes nothing", () => {
    const options = { encoding: symbols(9, "ab"), minimize: () => 1, stop: { target: 0 }, seed: 1 };
    const result = evolve({ ...options, move: (genes) => genes, initial: () => "aaaaaaaaa" });
    expect(result.stopReason).toBe("exhausted");
  });

  it("improves on a start that no single move improves", () => {
    const options = { encoding: permutation(16), move: swap, seed: 1 };
    const minimize = (order) => sum(order.map((item, i) => Math.sin(item * item * order.at(i - 1))));
    let start = [...new Array(16).keys()];
    for (let k = 0; k < 256 * 20; k++) {
      const [i, j] = [k % 16, (k >> 4) % 16];
      const next = start.with(i, start[j]).with(j, start[i]);
      if (minimize(next) < minimize(start)) start = next;
    }
    const { best } = evolve({ ...options, minimize, initial: [start], stop: { evaluations: 6000 } });
    expect(best.fitness).toBeLessThan(minimize(start));
  });
});
