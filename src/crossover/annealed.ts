import type { Schedule } from "../mutation/schedules.js";
import { defineCrossover, type GeneCrossover, POSITIONAL, type Positional } from "../operators/define.js";
import { checkNumber, checkOptions, checkPositive } from "../support/validate.js";
import { crossByDrawnMask } from "./mask.js";

/**
 * Options of {@link annealedCrossover}.
 * @category Crossover
 */
export interface AnnealedOptions {
  /** θ: the energy that a change of parent must overcome. Default 1. */
  readonly threshold?: number;
  /**
   * T, at least 0: fixed, or a cooling schedule such as {@link exponentialSchedule}. Default 1 / ln(1 + t) in
   * generation t, which with θ = 1 changes parent with probability 1 / (1 + t).
   */
  readonly temperature?: number | Schedule;
}

const logarithmicCooling: Schedule = ({ generation }) => 1 / Math.log(1 + Math.max(1, generation));

/**
 * Annealed crossover (Sirag and Weisser): each next gene comes from the other parent with probability
 * exp(−θ / T). A very high T alternates the parents, T = θ / ln 2 is uniform crossover, and near 0 the children
 * are copies. Choose it to mix freely at first and keep long runs of genes later.
 * @category Crossover
 */
export function annealedCrossover(options: AnnealedOptions = {}): GeneCrossover<Positional> {
  checkOptions("annealedCrossover()", options, ["threshold", "temperature"]);
  const threshold = checkPositive("annealedCrossover: threshold", options.threshold ?? 1);
  const { temperature = logarithmicCooling } = options;
  const checkTemperature = (value: unknown): number =>
    checkNumber("annealedCrossover: temperature", value, 0);
  if (typeof temperature !== "function") checkTemperature(temperature);

  return defineCrossover("annealedCrossover", POSITIONAL, ([a, b], context) => {
    const heat = typeof temperature === "function" ? checkTemperature(temperature(context)) : temperature;
    const switchRate = heat > 0 ? Math.exp(-threshold / heat) : 0;
    let keeps = true;
    return crossByDrawnMask(a.genome, b.genome, context, (position) => {
      if (position > 0 && context.random.chance(switchRate)) keeps = !keeps;
      return keeps;
    });
  });
}
