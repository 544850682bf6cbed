import type { Goal, Moment, Scored } from "../core/members.js";
import { comparator } from "../core/members.js";
import type { AnyHistoryRow, HistoryRow, ParetoHistoryRow } from "../core/results.js";
import { diversityOf } from "../genome/diversity.js";
import { blend } from "../support/numbers.js";
import type { RunView } from "./algorithm.js";
import { meanFitness, meanOf, orWorst } from "./report.js";

interface Chronicled extends RunView {
  readonly history: AnyHistoryRow[];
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

/** `moments` are all the generations since the last row. */
function singleRow(run: Chronicled, moments: readonly Moment[]): HistoryRow {
  const { generation, evaluations, population, history } = run;
  const { criterion, encoding } = run.algorithm;
  const { goal } = criterion;
  const last = history.at(-1) as HistoryRow | undefined;
  let { online, offline } = last ?? { online: moments[0].mean, offline: moments[0].best.fitness };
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
  return {
    generation,
    evaluations,
    best: best.fitness,
    ...(best.violation > 0 && { violation: best.violation }),
    populationBest: criterion.lead([], population, population)[0].raw.fitness as number,
    mean,
    diversity: diversityOf(population, encoding),
    online,
    offline,
  };
}

function paretoRow({ generation, evaluations, population, leaders, algorithm }: RunView): ParetoHistoryRow {
  const { goals } = algorithm.criterion;
  const { violation } = leaders[0].raw;
  const scoresOf = (members: readonly Scored[], k: number): number[] =>
    members.map(({ raw }) => (raw.fitness as readonly number[])[k]);
  return {
    generation,
    evaluations,
    best: goals.map((goal, k) =>
      scoresOf(leaders, k).reduce((a, b) => (goal === "minimize" ? Math.min(a, b) : Math.max(a, b))),
    ),
    ...(violation > 0 && { violation }),
    mean: goals.map((goal, k) => meanOf(scoresOf(population, k), goal)),
    frontSize: leaders.length,
    diversity: diversityOf(population, algorithm.encoding),
  };
}

/** Adds the row for the generation just recorded. Islands give the `moments` of their whole epoch. */
export function addHistoryRow(run: Chronicled, moments: readonly Moment[] = []): void {
  if (run.algorithm.criterion.hasFront) run.history.push(paretoRow(run));
  else run.history.push(singleRow(run, moments.length > 0 ? moments : [momentOf(run)]));
}
