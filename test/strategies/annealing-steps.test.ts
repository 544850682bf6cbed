import { createRandom } from "chiasma";
import { describe, expect, it } from "vitest";
import { newDescent, noteStep, temperaturesAfter } from "../../src/strategies/annealing/descent.js";
import { GuidedRandom, newGuide, noteHeight } from "../../src/strategies/annealing/guide.js";
import { accepts, temperatureAt } from "../../src/strategies/annealing/metropolis.js";
import {
  adjustPrice,
  energyOf,
  newPricing,
  noteTrade,
  noteVerdict,
} from "../../src/strategies/annealing/price.js";
import { advanceSchedule, newSchedule } from "../../src/strategies/annealing/schedule.js";

const times = (length, make) => Array.from({ length }, (_, i) => make(i));

describe("Metropolis's test", () => {
  it.each([
    [-3, 0, 1],
    [0, 0, 1],
    [1e-300, 0, 0],
    [Infinity, 5, 0],
    [1, 1, Math.exp(-1)],
    [3, 2, Math.exp(-1.5)],
    [1, 4, Math.exp(-0.25)],
  ])("accepts a rise of %d at a temperature of %d with a chance of %d", (rise, temperature, chance) => {
    const random = createRandom(1);
    const accepted = times(20_000, () => accepts(rise, temperature, random)).filter(Boolean).length;
    expect(Math.abs(accepted / 20_000 - chance)).toBeLessThanOrEqual(
      4 * Math.sqrt((chance * (1 - chance)) / 20_000),
    );
  });
});

describe("the cooling", () => {
  const descentOf = (gains) => {
    const descent = newDescent();
    for (const gain of gains) noteStep(descent, -gain);
    return descent;
  };

  it("is geometric", () => {
    expect([0, 0.25, 0.5, 1].map((progress) => temperatureAt(progress, 16, 1))).toEqual([16, 8, 4, 1]);
    expect(temperatureAt(0.5, 0, 0)).toBe(0);
  });

  it("begins at the size of the last gains, and not of the first", () => {
    const gains = [...times(12, () => 25), ...times(8, (i) => (i % 2 ? 1 : 3))];
    expect(temperaturesAfter(descentOf(gains), 100, false)).toEqual([expect.closeTo(1.2 * (2 - 0.55))]);
  });

  it("has a temperature for each level of a score with penalties", () => {
    const gains = times(30, (i) => [1e12, 1e6, 1][i % 3]);
    expect(temperaturesAfter(descentOf(gains), 100, false).map(Math.log10)).toEqual(
      [12, 6, 0].map((power) => expect.closeTo(power + Math.log10(1.2 * 0.45))),
    );
  });

  it("follows a descent, falls by the same factor in each generation, and ends when its time is used", () => {
    const schedule = { ...newSchedule(), descent: descentOf(times(10, () => 100)), usualStep: 100 };
    const temperatures = [];
    while (!schedule.isOver) {
      advanceSchedule(schedule, 10, 0, newPricing(), { leastDescent: 100, effort: 4, room: Infinity });
      temperatures.push(schedule.T);
    }
    expect(schedule.age).toBe(500);
    expect(temperatures.slice(0, 9)).toEqual(times(9, () => 0));
    const cooling = temperatures.slice(9, 48);
    expect(cooling[0]).toBeCloseTo(54 * 0.3 ** (1 / 40));
    for (let k = 1; k < cooling.length; k++)
      expect(cooling[k] / cooling[k - 1]).toBeCloseTo(0.3 ** (1 / 40), 2);
    expect(temperatures.at(-1)).toBeCloseTo(0.3 * 54);
  });
});

describe("the price of violation", () => {
  const priceAfter = (verdict, violation) => {
    const pricing = newPricing();
    noteTrade(pricing, -30, 2);
    for (let k = 0; k < 50; k++) {
      if (verdict) noteVerdict(pricing, ...verdict);
      adjustPrice(pricing, { violation, hasFeasibleChild: false, scores: 8, horizon: 1e4, shareLeft: 0.5 });
    }
    return pricing.price;
  };

  it("begins at the ratio of cost to violation, and stays there while it decides nothing", () => {
    expect([priceAfter(undefined, 9), priceAfter(undefined, 0)]).toEqual([15, 15]);
    expect(energyOf(-30, 3, { price: 15 })).toBe(15);
    expect(energyOf(-Infinity, Infinity, { price: 15 })).toBe(Infinity);
  });

  it("rises while it lets an infeasible walker go further, and falls while it holds a feasible one back", () => {
    expect(priceAfter([-30, 1, true], 9)).toBeGreaterThan(20);
    expect(priceAfter([-30, 3, false], 0)).toBeLessThan(10);
  });
});

describe("the draws of a move", () => {
  const stepOf = (seed) => ({ move: 0, seed, draws: [] });
  const random = new GuidedRandom();

  it("are all made again when its step is repeated", () => {
    const draws = (step, guide) => {
      random.begin(step, guide);
      const whole = [
        random.below(2 ** 40),
        random.integer(-5, 5),
        random.pick("abcdef"),
        random.shuffle([1, 2, 3, 4, 5]),
      ];
      return [random.next(), random.real(1, 2), random.chance(0.5), random.gaussian(), ...whole];
    };
    const guide = newGuide(1000, createRandom(1));
    const step = stepOf(7);
    const first = draws(step, guide);
    expect(draws(stepOf(8), guide)).not.toEqual(first);
    expect(draws(step)).toEqual(first);
  });

  it("come to every value soon, and then mostly to the pairs that came near to being accepted", () => {
    const guide = newGuide(10_000, createRandom(1));
    const pairs = times(6000, (seed) => {
      const step = stepOf(seed);
      random.begin(step, guide);
      const [a, b] = [random.below(20), random.below(20)];
      noteHeight(guide, step, a === b ? 1 : 100);
      return [a, b];
    });
    expect(new Set(pairs.slice(0, 25).map(([a]) => a)).size).toBe(20);
    expect(new Set(pairs.map(String)).size).toBe(400);
    // By chance it would be one in twenty.
    expect(pairs.slice(-2000).filter(([a, b]) => a === b).length).toBeGreaterThan(500);
  });
});
