import type { Scored } from "../../core/members.js";
import type { Problem, RunStrategy, StrategyContext } from "../../core/strategy.js";
import { championOf, relativeGa } from "./rounds.js";

/** A search that has any signal moves its scores within this many generations, the initial one included. */
const ROUNDS_WATCHED = 4;
/** They have not moved if their means all lie within this share of the least deviation within one generation. */
const STILL = 0.75;
/** A champion may well keep its score for a round or two, but hardly for this many. */
const ROUNDS_ON_TRIAL = 6;
/** A smaller change of its score, as a share of the deviation in its round, is only jitter. */
const JITTER = 0.1;
/** A run with no `stop` plays about as long as the classic GA waits for a gain. */
const UNSTOPPED = { evaluations: 10_000, rounds: 50 };

const WARNING =
  "The scores seem to hold only within a generation: they do not rise, and the same value got another score in " +
  "the next. If they come from matches or picks, give relative: true, so that best is the latest champion and not " +
  "the highest score ever. If they are only noisy, give rescore: true.";

interface Tally {
  readonly mean: number;
  readonly deviation: number;
  readonly size: number;
}

interface Watch {
  verdict: "watching" | "on trial" | "relative" | "absolute";
  readonly tallies: Tally[];
  /** On trial: the score of the member that is scored again, and for how many more rounds. */
  championsScore: number;
  roundsLeft: number;
}

function tallyOf(round: readonly Scored[]): Tally {
  const size = round.length;
  const mean = round.reduce((sum, { fitness }) => sum + fitness, 0) / size;
  const variance = round.reduce((sum, { fitness }) => sum + (fitness - mean) ** 2, 0) / size;
  return { mean, deviation: Math.sqrt(variance), size };
}

/** Whether each round shares out the same points: in all, for each member, or for each pair of members. */
function areStill(tallies: readonly Tally[]): boolean {
  const units = [(size: number) => 1 / size, () => 1, (size: number) => size - 1];
  return units.some((unit) => {
    const means = tallies.map(({ mean, size }) => mean / unit(size));
    const deviations = tallies.map(({ deviation, size }) => deviation / unit(size));
    return Math.max(...means) - Math.min(...means) < STILL * Math.min(...deviations);
  });
}

/**
 * The plan, unless the scores turn out to be relative although the user did not say so. In a game, one member's gain
 * is another's loss, so the mean score stays where it is. That is only a suspicion: a few rounds of the GA for
 * relative scores then score a champion again, and an ordinary objective is cleared by giving it the same score.
 */
export function unlessSelfPlay(plan: RunStrategy, problem: Problem): RunStrategy {
  const { isNoisy, samples, inFlight, leastChildren } = problem;
  if (!plan.avoidsRepeats || problem.hasFront || isNoisy || samples > 1 || inFlight > 0 || leastChildren < 2)
    return plan;
  // A budget that only just covers the space has nothing to spare for a trial.
  const spare = problem.budget + problem.known.length - (problem.encoding.size ?? Infinity);
  if (spare >= 0 && spare < ROUNDS_ON_TRIAL * leastChildren) return plan;
  const game = relativeGa({ ...problem, classicSize: leastChildren });
  const watchOf = ({ memory }: StrategyContext): Watch =>
    memory("plan.selfPlay", () => ({ verdict: "watching", tallies: [], championsScore: 0, roundsLeft: 0 }));

  function observe(watch: Watch, round: readonly Scored[], context: StrategyContext): void {
    if (
      watch.verdict !== "watching" ||
      round.length < 2 ||
      watch.tallies.push(tallyOf(round)) < ROUNDS_WATCHED
    )
      return;
    watch.verdict = areStill(watch.tallies.splice(0)) ? "on trial" : "absolute";
    watch.roundsLeft = ROUNDS_ON_TRIAL;
    watch.championsScore = championOf(context).raw.fitness as number;
    if (watch.verdict === "on trial") game.start?.(context);
  }

  function judge(watch: Watch, round: readonly Scored[], context: StrategyContext): void {
    const change = Math.abs((round[0].raw.fitness as number) - watch.championsScore);
    if (change > JITTER * tallyOf(round).deviation) {
      watch.verdict = "relative";
      problem.warn("relative scores", WARNING);
    } else if (--watch.roundsLeft === 0) watch.verdict = "absolute";
    watch.championsScore = championOf(context).raw.fitness as number;
  }

  const isGame = ({ verdict }: Watch): boolean => verdict === "on trial" || verdict === "relative";
  return {
    ...plan,
    start(context) {
      observe(watchOf(context), context.population, context);
      return plan.start?.(context) ?? {};
    },
    operators: (state, context) => (isGame(watchOf(context)) ? game : plan).operators(state, context),
    update(state, children, context) {
      const watch = watchOf(context);
      (isGame(watch) ? game : plan).update?.(state, children, context);
      if (watch.verdict === "on trial") judge(watch, children, context);
      else observe(watch, children, context);
    },
    hasStalled: (state, context) =>
      watchOf(context).verdict === "relative"
        ? context.budgetUsed >= UNSTOPPED.evaluations && context.generation > UNSTOPPED.rounds
        : plan.hasStalled?.(state, context) === true,
  };
}
