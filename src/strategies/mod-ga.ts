import type { Selection } from "../core/operators.js";
import { defineOperator } from "../operators/define.js";
import { type ModGaReductionOptions, modGaReduction } from "../reduction/mod-ga.js";
import { universalSelection } from "../selection/universal.js";
import { MAX_POPULATION } from "../support/limits.js";
import { checkInteger, checkOptions } from "../support/validate.js";
import type { Preset } from "./preset.js";

/**
 * Options of {@link modGa}.
 * @category Presets
 */
export interface ModGaOptions extends ModGaReductionOptions {
  /**
   * r₁: how many members are drawn to breed, from 2. They mate in turns until there are r₂ children. The default,
   * and the most that are drawn, is as many as mate once each.
   */
  readonly breeders?: number;
}

function breedersInTurns(breeders: number): Selection {
  const sample = universalSelection();
  return defineOperator<Selection>("modGaSelection", "selection", (population, count, context) => {
    // The selection is asked again when children are turned away, and the same breeders must answer.
    const latest = context.memory("modGa.breeders", () => ({ generation: -1, drawn: [0] }));
    if (latest.generation !== context.generation) {
      latest.generation = context.generation;
      latest.drawn = Array.from(sample(population, Math.min(breeders, count), context));
    }
    const { drawn } = latest;
    const turns: number[][] = [];
    while (turns.length * drawn.length < count) turns.push(context.random.shuffle(drawn.slice()));
    return turns.flat().slice(0, count);
  });
}

/**
 * MOD_GA (Michalewicz): r₁ members are drawn to breed, by universal sampling, and r₂ others are drawn to die,
 * the worse being likelier. r₂ children take the places of the dead and the rest pass unchanged.
 *
 * @example
 * ```ts
 * const { best } = evolve({
 *   ...modGa({ breeders: 10, deaths: 20 }),
 *   encoding: bits(30),
 *   maximize: (genes) => genes.filter(Boolean).length,
 *   stop: { target: 30, evaluations: 20_000 },
 * });
 * ```
 * @category Presets
 */
export function modGa(options: ModGaOptions = {}): Preset {
  checkOptions("modGa()", options, ["breeders", "deaths"]);
  const { breeders, deaths } = options;
  const selection =
    breeders === undefined
      ? universalSelection()
      : breedersInTurns(checkInteger("modGa: breeders", breeders, 2, MAX_POPULATION));
  return { selection, crossoverRate: 1, reduction: modGaReduction({ deaths }) };
}
