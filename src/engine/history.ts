import type { Scored } from "../core/members.js";
import type { HistoryRow } from "../core/results.js";
import { diversityOf } from "../genome/diversity.js";
import { blend } from "../support/numbers.js";
import type { RunView } from "./algorithm.js";
import { meanFitness } from "./report.js";

/** The row for the generation just recorded. `membersSeen` counts its members too. */
export function historyRow(run: RunView, earlier: readonly HistoryRow[], membersSeen: number): HistoryRow {
  const { generation, evaluations, population, leaders } = run;
  const { criterion, encoding } = run.algorithm;
  const fitnessOf = ([{ raw }]: readonly Scored[]): number => raw.fitness as number;
  const best = fitnessOf(leaders);
  const mean = meanFitness(population);
  const last = earlier.at(-1);
  return {
    generation,
    evaluations,
    best,
    populationBest: fitnessOf(criterion.lead([], population, population)),
    mean,
    diversity: diversityOf(population, encoding),
    online: blend(last?.online ?? mean, mean, population.length / membersSeen),
    offline: blend(last?.offline ?? best, best, 1 / (earlier.length + 1)),
  };
}
