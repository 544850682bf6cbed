import type { Scaling } from "../core/operators.js";
import { proportionalWeights } from "../selection/weights.js";
import { checkInteger, checkOptions } from "../support/validate.js";
import { defineScaling } from "./define-scaling.js";

/**
 * Options of {@link windowScaling}.
 * @category Scaling and sharing
 */
export interface WindowScalingOptions {
  /** How many populations the window holds, the present one included. Default 5. */
  readonly generations?: number;
}

/** The worst finite score among a population's feasible members, turned so that lower is better. */
interface Low {
  readonly generation: number;
  readonly cost: number;
}

/**
 * Window scaling (Grefenstette): a member weighs its distance from the worst score of the last few
 * generations. Choose it when the scores share a large offset, which would leave a roulette no pressure.
 * @category Scaling and sharing
 */
export function windowScaling(options: WindowScalingOptions = {}): Scaling {
  checkOptions("windowScaling()", options, ["generations"]);
  const span = checkInteger("windowScaling: generations", options.generations ?? 5, 1);

  return defineScaling("windowScaling", (population, { goal, generation, memory }) => {
    const sign = goal === "minimize" ? 1 : -1;
    const costs = population.map(({ fitness, violation }) => ({ fitness: sign * fitness, violation }));
    const past = memory(`windowScaling(${span})`, () => ({ lows: [] as Low[] }));
    // Dropping this generation's own entry makes a second call in it harmless.
    past.lows = past.lows.filter((low) => low.generation > generation - span && low.generation < generation);
    const sound = costs.filter(({ fitness, violation }) => violation === 0 && Number.isFinite(fitness));
    if (sound.length === 0) return proportionalWeights(costs, "minimize");
    past.lows.push({
      generation,
      cost: sound.reduce((worst, { fitness }) => Math.max(worst, fitness), -Infinity),
    });
    const baselines = past.lows.map(({ cost }) => ({ fitness: cost, violation: 0 }));
    return proportionalWeights([...costs, ...baselines], "minimize").slice(0, population.length);
  });
}
