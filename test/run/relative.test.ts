import * as c from "chiasma";
import { describe, expect, it } from "vitest";
import { evolveInPieces, evolveOutOfOrder } from "../support/drivers.js";
import { sum, throughJson } from "../support/operators.js";

const weakness = (x) => sum(x.map((gene, i) => (gene - Math.sin(i + 1)) ** 2));
const league = (values, judge) => values.map(judge).map((a, _, all) => all.filter((b) => a < b).length);
const favourite = (values, judge) =>
  league(values, judge).map((wins, _, all) => +(wins === Math.max(...all)));
const cube = (length) => c.reals(length, { min: -3, max: 3 });
const misplaced = (order) => sum(order.map((item, i) => Math.abs(item - i)));

function play(options, score) {
  const warnings = [];
  const onWarning = (message) => warnings.push(message);
  const run = c.createRun({ goal: "maximize", relative: true, seed: 1, onWarning, ...options });
  const rounds = [];
  while (!run.done) {
    const values = run.ask();
    const scores = score(values, rounds.length);
    rounds.push({ values, scores, champion: values[scores.indexOf(Math.max(...scores))] });
    run.tell(scores);
  }
  return { rounds, warnings, ...run.result() };
}

/** Each with a weakness, and the most that 40 rounds of 16 may leave of it. */
const SPACES = {
  bits: [c.bits(40), sum, 0],
  "compact bits": [c.bits(40, { compact: true }), sum, 0],
  symbols: [c.symbols(12, "abcd"), (word) => word.filter((letter) => letter !== "c").length, 0],
  integers: [c.integers(5, { min: -500, max: 500 }), (x) => sum(x.map(Math.abs)), 10],
  reals: [cube(6), weakness, 1e-4],
  permutation: [c.permutation(10), misplaced, 2],
  record: [
    c.record({ x: c.real({ min: 1e-3, max: 10, log: true }), order: c.permutation(5), on: c.flag() }),
    ({ x, order, on }) => Math.abs(Math.log(x)) + misplaced(order) + Number(on),
    0.1,
  ],
  list: [c.list(c.real({ min: 0, max: 1 }), { min: 1, max: 6 }), (x) => -sum(x), -5],
  "a user's own": [
    { create: () => "", mutation: (word, { random }) => word + random.pick("ab") },
    (word) => -word.length,
    -20,
  ],
};

describe("relative scores", () => {
  it.each(Object.entries(SPACES))("improves %s in whole rounds", (_, [encoding, judge, most]) => {
    const options = { encoding, populationSize: 16, stop: { generations: 39 } };
    const { rounds, best, warnings } = play(options, (values) => league(values, judge));
    expect(rounds.map(({ values }) => values.length)).toEqual(Array(40).fill(16));
    for (const [k, { values }] of rounds.slice(1).entries()) expect(values[0]).toEqual(rounds[k].champion);
    expect(best.value).toEqual(rounds.at(-1).champion);
    expect(judge(best.value)).toBeLessThanOrEqual(most);
    expect(warnings).toEqual([]);
  });

  it.each([
    [2, 150],
    [9, 30],
    [1000, 6],
  ])("follows one favourite among %i", (populationSize, generations) => {
    const options = { encoding: cube(4), populationSize, stop: { generations } };
    const { best } = play(options, (values) => favourite(values, weakness));
    expect(weakness(best.value)).toBeLessThan(0.02);
  });

  it("fills its rounds in a space smaller than they are, and never runs out", () => {
    const options = { encoding: c.bits(2), populationSize: 7, stop: { when: (r) => r.generation === 30 } };
    const { rounds, stopReason } = play(options, (values) => league(values, sum));
    expect(rounds.map(({ values }) => values.length)).toEqual(Array(31).fill(7));
    expect(stopReason).toBe("when");
  });

  it("reports the latest champion, though earlier scores were higher", () => {
    const options = {
      encoding: cube(3),
      populationSize: 8,
      stop: { generations: 9 },
      topCount: 2,
      history: true,
    };
    const { best, top, history } = play(options, (values, round) => values.map((_, i) => i - 100 * round));
    expect([best.fitness, top[1].fitness, history.at(-1).best]).toEqual([-893, -894, -893]);
  });

  it("keeps its champion and its variety while every score ties", () => {
    const options = { encoding: cube(5), populationSize: 30, stop: { generations: 20 }, history: true };
    const { rounds, best, history } = play(options, (values) => values.map(() => 0));
    expect(best.value).toEqual(rounds[0].values[0]);
    expect(history.at(-1).diversity).toBeGreaterThan(history[0].diversity / 2);
  });

  it("follows a target that moves after the search has settled", () => {
    const judgeAt = (round) => (x) => weakness(x.map((gene) => gene - Number(round > 150)));
    const options = { encoding: cube(4), populationSize: 12, stop: { generations: 230 } };
    const { best } = play(options, (values, round) => league(values, judgeAt(round)));
    expect(judgeAt(230)(best.value)).toBeLessThan(0.01);
  });

  it("begins no round that the budget would cut short", () => {
    const options = { encoding: cube(3), populationSize: 8, stop: { evaluations: 30 } };
    expect(play(options, (values) => league(values, weakness))).toMatchObject({
      evaluations: 24,
      stopReason: "evaluations",
    });
  });

  it("honours a move, named operators and a size that varies", () => {
    const swap = (genes, { random }) => random.shuffle(genes);
    const stop = { generations: 5 };
    const score = (values) => league(values, (genes) => genes[0]);
    const moved = play({ encoding: c.bits(6), initial: [[1, 1, 0, 0, 0, 0]], move: swap, stop }, score);
    expect(new Set(moved.rounds.flatMap(({ values }) => values.map(sum)))).toEqual(new Set([2]));

    const simple = { ...c.canonicalGa(), encoding: c.bits(20), populationSize: 10, stop };
    const ones = (values) => values.map(sum);
    expect(play(simple, ones).rounds).toEqual(play({ ...simple, relative: false }, ones).rounds);

    const { rounds } = play({ encoding: cube(3), populationSize: (g) => 4 + 3 * (g % 2), stop }, score);
    expect(rounds.map(({ values }) => values.length)).toEqual([4, 7, 4, 7, 4, 7]);
  });

  it.each(["reals", "record", "bits"])(
    "is one run on %s under every driver, and across checkpoints",
    async (name) => {
      const [encoding, judge] = SPACES[name];
      const minimize = (value, { generation }) => judge(value) + generation;
      const options = {
        encoding,
        minimize,
        relative: true,
        populationSize: 8,
        stop: { generations: 8 },
        seed: 3,
      };
      const expected = throughJson(c.evolve(options));
      const sizes = new Set();
      const batch = c.batchObjective((values, contexts) => {
        sizes.add(values.length);
        return values.map((value, i) => minimize(value, contexts[i]));
      });
      expect(throughJson(await evolveOutOfOrder(options))).toEqual(expected);
      expect(throughJson(await c.evolveAsync({ ...options, minimize: batch }))).toEqual(expected);
      expect(throughJson(evolveInPieces(options, 3))).toEqual(expected);
      expect([...sizes]).toEqual([8]);
    },
  );

  it.each([
    [{ cache: true }, /^cache cannot go with relative/],
    [{ rescore: true }, /^rescore cannot go/],
    [{ samples: 2 }, /^samples cannot go/],
    [{ childCount: 3 }, /^childCount cannot go/],
    [{ reduction: c.elitistReduction() }, /^reduction cannot go/],
    [c.annealing(), /^strategy cannot go/],
    [{ islands: c.islandModel({ count: 2 }) }, /^islands cannot go/],
    [{ keepBusy: true }, /^keepBusy cannot go/],
    [{ minimize: undefined, objectives: () => [0, 0], goals: ["minimize", "minimize"] }, /^goals cannot go/],
    [{ stop: { stagnation: 5 } }, /^stop.stagnation cannot go/],
    [{ stop: { converged: true } }, /^stop.converged cannot go/],
    [{ populationSize: 1 }, /populationSize must be an integer of at least 2/],
    [{ populationSize: 2, initial: [[0], [1], [2]] }, /populationSize must be an integer of at least 3/],
    [{ populationSize: 9, stop: { evaluations: 8 } }, /stop.evaluations must be an integer of at least 9/],
    [{ relative: "yes" }, /^relative must be true or false/],
  ])("refuses %o", async (changes, message) => {
    const options = { encoding: cube(1), minimize: sum, relative: true, ...changes };
    await expect(c.evolveAsync(options)).rejects.toThrow(message);
  });

  it("refuses the checkpoint of a run whose scores were not relative", () => {
    const options = { encoding: cube(2), minimize: sum, populationSize: 6, stop: { generations: 1 } };
    const resume = c.evolve(options).checkpoint();
    expect(() => c.evolve({ ...options, relative: true, resume })).toThrow(/its relative is none/);
  });
});

describe("self-play with no option", () => {
  const options = { encoding: cube(20), relative: undefined, populationSize: 30 };

  it("improves, and points once to relative", () => {
    const { rounds, warnings } = play({ ...options, stop: { generations: 99 } }, (all) =>
      league(all, weakness),
    );
    expect(weakness(rounds.at(-1).champion)).toBeLessThan(0.01);
    expect(warnings).toEqual([expect.stringContaining("relative: true")]);
  });

  it("plays on when there is no stop, and with no size named", () => {
    const free = { encoding: c.bits(60), relative: undefined };
    const { rounds, warnings, evaluations } = play(free, (values) => league(values, sum));
    expect([sum(rounds.at(-1).champion), warnings.length]).toEqual([0, 1]);
    expect(evaluations).toBeGreaterThanOrEqual(10_000);
  });

  it("clears an ordinary objective whose scores do not rise", () => {
    const parity = {
      encoding: c.bits(40),
      relative: undefined,
      populationSize: 30,
      stop: { generations: 20 },
    };
    const { rounds, warnings } = play(parity, (values) => values.map((genes) => sum(genes) % 2));
    const seen = rounds.flatMap(({ values }) => values.map(String));
    expect(new Set(seen).size).toBeGreaterThan(seen.length - 10);
    expect(warnings).toEqual([]);
  });
});
