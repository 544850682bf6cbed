import { checkOptions } from "../../support/validate.js";
import type { StrategyPreset } from "../preset.js";
import { definePreset } from "../preset.js";
import type { Phase } from "../sequencer.js";
import { inSequence } from "../sequencer.js";
import type { Round } from "./round.js";
import { ANNEALING, annealingRound } from "./round.js";
import { movesFor, nextRound, patienceAfter } from "./rounds.js";

/**
 * Simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983), on any encoding. It makes your `move` or `mutation`, or
 * else the encoding's own moves, and favours those that pay. It takes its temperature from the last gains of a
 * descent, cools over the budget, and prices a `violation` so as to keep to the border of what is feasible.
 *
 * @example
 * ```ts
 * const { best } = evolve({
 *   ...annealing(),
 *   encoding: permutation(12),
 *   minimize: (rows) => rows.filter((row, i) => rows.some((r, j) => j < i && Math.abs(row - r) === i - j)).length,
 *   stop: { target: 0, evaluations: 20_000 },
 * });
 * ```
 * @category Presets
 */
export function annealing(options: Record<string, never> = {}): StrategyPreset {
  checkOptions("annealing()", options, []);
  return definePreset(
    ANNEALING,
    (problem) => {
      const { hasFront, encoding, named } = problem;
      if (hasFront) throw new TypeError("annealing() takes one objective, so it cannot go with objectives.");
      if (!(problem.moves ?? named.mutation ?? encoding.mutation ?? encoding.space))
        throw new TypeError("annealing() needs a move or a mutation, and the encoding has neither.");
      const moves = movesFor(problem);
      const rounds: Phase<Round> = {
        founders: problem.leastChildren,
        next: (past, context) =>
          nextRound(
            past.map(({ stage }) => stage),
            problem,
            context,
          ),
        strategyFor: (round) => annealingRound(problem, moves, round),
        patience: patienceAfter,
      };
      return inSequence(ANNEALING, [rounds]);
    },
    ["mutation"],
  );
}
