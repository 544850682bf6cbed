import type { Goal, Moment } from "../core/members.js";
import { comparator } from "../core/members.js";
import type { HistoryRow } from "../core/results.js";
import { diversityOf } from "../genome/diversity.js";
import { blend } from "../support/numbers.js";
import type { RunView } from "./algorithm.js";
import { meanFitness, orWorst } from "./report.js";

interface Chronicled extends RunView {
  readonly history: HistoryRow[];
  membersSeen: number;
}

export function momentOf({ generation, population, leaders, algorithm }: RunView): Moment {
  const { fitness, violation } = leaders[0].raw;
  const mean = meanFitness(population, algorithm.criterion.goal);
  return { generation, members: population.length, mean, best: { fitness: fitness as number, violation } };
}

/** Several islands' moments of one generation as one. */
export function joinMoments(moments: readonly Moment[], goal: Goal): Moment {
  const compare = comparator(goal);
  return moments.reduce((joined, { members, mean, best }) => ({
    generation: joined.generation,
    members: joined.members + members,
    mean: orWorst(blend(joined.mean, mean, members / (joined.members + members)), goal),
    best: compare(best, joined.best) < 0 ? best : joined.best,
  }));
}

/** Adds the row for the generation just recorded. `moments` are all the generations since the last row. */
export function addHistoryRow(run: Chronicled, moments: readonly Moment[]): void {
  const { generation, evaluations, population, history } = run;
  const { criterion, encoding } = run.algorithm;
  const { goal } = criterion;
  let { online, offline } = history.at(-1) ?? { online: moments[0].mean, offline: moments[0].best.fitness };
  const firstGeneration = history[0]?.generation ?? moments[0].generation;
  for (const moment of moments) {
    run.membersSeen += moment.members;
    online = orWorst(blend(online, moment.mean, moment.members / run.membersSeen), goal);
    offline = orWorst(
      blend(offline, moment.best.fitness, 1 / (moment.generation - firstGeneration + 1)),
      goal,
    );
  }
  const { best, mean } = momentOf(run);
  history.push({
    generation,
    evaluations,
    best: best.fitness,
    ...(best.violation > 0 && { violation: best.violation }),
    populationBest: criterion.lead([], population, population)[0].raw.fitness as number,
    mean,
    diversity: diversityOf(population, encoding),
    online,
    offline,
  });
}
