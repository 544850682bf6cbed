import { createRandom, evolve, tournamentSelection } from "chiasma";
import { describe, expect, it } from "vitest";
import { genomeKey } from "../../src/genome/key.js";
import { toGenome } from "../../src/genome/to-genome.js";
import { applyMutation } from "../../src/operators/mutate.js";
import { movesOf, spaceOf } from "../../src/operators/space.js";
import { fingerprint } from "../../src/support/fingerprint.js";
import { times } from "../support/contract.js";
import { contextFor, member, throughJson } from "../support/operators.js";
import { finalCheckpoint } from "../support/resuming.js";
import { CASES, textOf } from "./cases.js";

const score = (value) => fingerprint(textOf(value)) % 1000;

describe.each(Object.entries(CASES))("%s", (_, [make, count]) => {
  const encoding = make();
  const context = contextFor({ encoding });
  const decode = encoding.decode ?? ((genome) => genome);
  const draw = () => encoding.create(context);
  const keyOf = (genome) => genomeKey(encoding, genome);

  it("gives one key to each value, and knows how many there are", () => {
    const genomes = times(count ? 12 * count : 50, draw);
    const texts = genomes.map((genome) => textOf(decode(genome)));
    const expected = count ?? new Set(texts).size;
    expect(new Set(texts).size).toBe(expected);
    expect(new Set(genomes.map(keyOf)).size).toBe(expected);
    expect(new Set(genomes.map((genome, i) => keyOf(genome) + texts[i])).size).toBe(expected);
    expect(encoding.size ?? Infinity).toBeGreaterThanOrEqual(expected);
  });

  it("takes its own values back, and stores its genomes as JSON", () => {
    const { serialize = (genome) => genome, deserialize = (data) => data } = encoding;
    for (const genome of times(30, draw)) {
      expect(keyOf(toGenome(decode(genome), encoding))).toBe(keyOf(genome));
      const data = genome instanceof Uint8Array ? genome : throughJson(serialize(genome));
      expect(textOf(decode(deserialize(data)))).toBe(textOf(decode(genome)));
    }
  });

  it("breeds only valid genomes, and leaves the parents as they are", () => {
    const mutations = [encoding.mutation, ...movesOf(encoding).map(({ mutation }) => mutation)];
    for (let i = 0; i < 20; i++) {
      const parents = times(2, draw).map((genome) => member({ genome, value: decode(genome) }));
      const before = textOf(parents);
      const children = [
        ...(encoding.crossover?.(parents, context) ?? []),
        ...mutations.map((mutation) => mutation(parents[0].genome, context)),
      ];
      for (const child of children) encoding.validate(child);
      expect(textOf(parents)).toBe(before);
    }
  });

  it.runIf(count)("reaches every value by its moves", () => {
    const moves = movesOf(encoding);
    const seen = new Set();
    for (let i = 0, genome = draw(); i < 200 * count && seen.size < count; i++) {
      genome = applyMutation(context.random.pick(moves).mutation, genome, false, context);
      seen.add(keyOf(genome));
    }
    expect(seen.size).toBe(count);
  });

  const { vector } = spaceOf(encoding);
  it.runIf(vector)("has a valid genome at every point of its vector, and a point for every genome", () => {
    const random = createRandom(2);
    const axes = times(vector.length, (i) => vector.axis(i));
    const point = new Float64Array(1 + vector.length);
    for (let i = 0; i < 30; i++) {
      point.set(
        axes.map(({ min, max }) => random.real(min - 1, max + 1)),
        1,
      );
      const genome = vector.write(point, 1, draw());
      encoding.validate(genome);
      vector.read(genome, point.fill(Number.NaN), 1);
      expect(axes.every(({ min, max }, k) => point[1 + k] >= min && point[1 + k] <= max)).toBe(true);
      const back = vector.write(point, 1, genome);
      expect(back).toEqual(typeof genome === "number" ? expect.closeTo(genome, 12) : genome);
    }
  });

  it("measures diversity from 0 for copies, which have converged", () => {
    const value = decode(draw());
    const run = (options) =>
      evolve({ encoding, minimize: score, populationSize: 8, seed: 1, history: true, ...options });
    const copies = run({ initial: () => value, stop: { converged: 1, generations: 3 } });
    expect([copies.stopReason, copies.history[0].diversity]).toEqual(["converged", 0]);
    const { diversity } = run({ stop: { generations: 0 } }).history[0];
    expect(diversity > 0 && diversity <= 1).toBe(count !== 1);
  });

  describe.each([
    ["by default", {}],
    ["under the classic GA", { selection: tournamentSelection(), populationSize: 6 }],
  ])("%s", (_, options) => {
    it("keeps a known start, and lists different values in top", () => {
      const value = decode(draw());
      const minimize = (other) => (textOf(other) === textOf(value) ? -1 : score(other));
      const stop = { evaluations: 20 };
      const { top } = evolve({
        encoding,
        ...options,
        minimize,
        initial: [value],
        topCount: 5,
        stop,
        seed: 1,
      });
      expect(top[0].fitness).toBe(-1);
      expect(new Set(top.map(({ value }) => textOf(value))).size).toBe(top.length);
    });

    it("survives checkpoints", () => {
      const makeOptions = () => ({ encoding: make(), ...options, stop: { evaluations: 24 } });
      expect(finalCheckpoint(makeOptions, score, 11)).toEqual(finalCheckpoint(makeOptions, score));
    });
  });
});
