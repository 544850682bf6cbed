import { bits, cmaEs, differentialEvolution, evolve, integers, reals } from "chiasma";
import { describe, expect, it } from "vitest";
import {
  box,
  costOfReaching,
  mixed,
  rastrigin,
  slanted,
  slantedBy,
  sphere,
  sum,
  typical,
} from "./numbers-problems.js";

describe.each([
  ["cmaEs", cmaEs()],
  ["differentialEvolution", differentialEvolution()],
])("%s", (name, preset) => {
  const solve = (encoding, minimize, evaluations = 2000) =>
    evolve({ ...preset, encoding, minimize, stop: { evaluations, target: 1e-12 }, seed: 1 });

  it("solves one gene, and is named in the result", () => {
    const { best, strategy } = solve(box(1), sphere);
    expect(best.value[0]).toBeCloseTo(1, 5);
    expect(strategy).toBe(name);
  });

  it("leaves fixed genes alone, and ends when all are", () => {
    const { best } = solve(reals(3, { min: [1, -5, 1], max: [1, 5, 1] }), slanted);
    expect(best.value).toEqual([1, expect.closeTo(1, 5), 1]);
    expect(solve(reals(2, { min: 3, max: 3 }), sphere).stopReason).toBe("exhausted");
  });

  it("keeps every digit on the widest and the narrowest ranges", () => {
    expect(solve(box(2, 1e15), slanted, 8000).best.fitness).toBeLessThan(1e-12);
    for (const unit of [Number.MAX_VALUE / 5, 1e-300]) {
      const cost = (x) => slanted(x.map((v) => v / unit));
      expect(solve(box(2, 4.9 * unit), cost).best.fitness).toBeLessThan(1e-12);
    }
  });

  it("reaches an optimum in a corner exactly", () => {
    expect(solve(box(3), (x) => sum(x, (v) => 5 - v)).best.value).toEqual([5, 5, 5]);
  });

  it("finds its way among infinite scores", () => {
    const cost = (x) => (x[0] < 0.5 ? Infinity : slanted(x));
    expect(solve(box(2), cost).best.fitness).toBeLessThan(1e-12);
  });

  it("solves whole numbers, and a record's numbers, choice and ordering", () => {
    const encoding = integers(4, { min: -1000, max: 1000 });
    expect(solve(encoding, slanted, 4000).best.value).toEqual([1, 1, 1, 1]);
    expect(solve(mixed.encoding, mixed.cost, 5000).best.value).toMatchObject({
      rate: expect.closeTo(10 ** -2.3, 6),
      depth: 27,
      unit: "b",
      order: [0, 1, 2, 3],
    });
  });

  it("follows an equality to its optimum", () => {
    const { best } = evolve({
      ...preset,
      encoding: box(2),
      minimize: ([x, y]) => x + y,
      violation: ([x, y]) => Math.max(0, Math.abs(x * x + y * y - 2) - 1e-4),
      stop: { evaluations: 4000 },
      seed: 1,
    });
    expect(best).toMatchObject({ violation: 0, fitness: expect.closeTo(-2, 3) });
  });

  it("refuses by name what it cannot search", () => {
    const options = { ...preset, encoding: box(2), stop: { evaluations: 10 } };
    expect(() => evolve({ ...options, encoding: bits(8), minimize: sphere })).toThrow(
      new RegExp(`${name}\\(\\).*bits\\(8\\)`),
    );
    expect(() => evolve({ ...options, objectives: (x) => x, goals: ["minimize", "minimize"] })).toThrow(
      `${name}() takes one objective`,
    );
    expect(() => evolve({ ...options, minimize: sphere, move: (x) => x })).toThrow(
      `${name}() makes its own steps`,
    );
  });
});

describe("cmaEs", () => {
  it("learns a slanted valley, which its diagonal form cannot", () => {
    const options = { encoding: box(5), minimize: slantedBy(1e6) };
    expect(costOfReaching(1e-8, { ...cmaEs(), ...options })).toBeLessThan(2000);
    expect(costOfReaching(1e-8, { ...cmaEs({ diagonal: true }), ...options }, 2000)).toBe(Infinity);
  });

  it("learns the scale of each gene in its diagonal form", () => {
    const minimize = (x) => sum(x, (v, i) => 4 ** i * (v - 1) ** 2);
    expect(costOfReaching(1e-8, { ...cmaEs({ diagonal: true }), encoding: box(10), minimize })).toBeLessThan(
      2500,
    );
  });

  it("keeps a state that is linear in a long genome", () => {
    const sizeAt = (length) => {
      const result = evolve({
        ...cmaEs(),
        encoding: box(length),
        minimize: slanted,
        stop: { evaluations: 60 },
        seed: 1,
      });
      return JSON.stringify(result.checkpoint()).length;
    };
    expect(sizeAt(1200) / sizeAt(300)).toBeLessThan(5);
  });

  it("leaves a local optimum by starting again", () => {
    const options = { ...cmaEs(), encoding: box(2), minimize: rastrigin, initial: [[3, -2]] };
    expect(typical({ ...options, stop: { evaluations: 10_000, target: 1e-6 } })).toBeLessThan(1e-6);
  });

  it("checks its options", () => {
    expect(() => cmaEs({ diagonal: 1 })).toThrow(/cmaEs: diagonal.*1/);
    expect(() => cmaEs({ sigma: 1 })).toThrow(/sigma/);
  });
});
