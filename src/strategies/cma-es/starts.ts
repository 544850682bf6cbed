import { costOf } from "../../core/members.js";
import type { Problem, Strategy, StrategyContext } from "../../core/strategy.js";
import { bestFirst, tabulate } from "../../support/lists.js";
import type { Box, Point } from "../numbers/box.js";
import { MOST_COORDINATES, meanOf } from "../numbers/box.js";
import { noisyCmaSearch } from "./noise.js";
import { defaultLambda } from "./parameters.js";
import type { CmaSettings } from "./search.js";
import { cmaSearch } from "./search.js";

/** Beyond this many numbers, a matrix of them costs more time than it is worth. */
export const MOST_CORRELATED = 200;
/** A child takes about as much memory as this many coordinates, beside its own. */
const CHILD_OVERHEAD = 10;
/** First steps, as shares of each range: to search all of it, and to search near a good point. */
export const WIDE_STEP = 0.2;
export const NARROW_STEP = 0.02;
/** A wide start is the mean of this many draws, so that few of its samples fall outside the box. */
const DRAWS_AVERAGED = 4;
/** The fewest children that CMA-ES can learn from. */
const LEAST_LAMBDA = 4;
/** A crowd has at least four members, and only its best count. */
const CROWD = { least: 4, most: 8 };

/** The fewest generations in which a wide start converges. */
const generationsToConverge = (n: number): number => 80 + 5 * n;
/** The generations over which ε falls: enough to creep along an equality. */
const relaxedGenerations = (n: number): number => 400 + 20 * n;

/** The starts of CMA-ES that a plan can choose from. */
export class CmaStarts {
  readonly leastLambda: number;
  private readonly n: number;

  constructor(
    private readonly problem: Problem,
    private readonly box: Box,
    private readonly isCorrelated: boolean = box.sides.length <= MOST_CORRELATED,
  ) {
    const { childCount = 0, leastChildren, inFlight } = problem;
    this.n = box.sides.length;
    const usual = childCount >= LEAST_LAMBDA ? childCount : defaultLambda(this.n);
    this.leastLambda = Math.max(usual, leastChildren, inFlight >> 1);
  }

  /** From whatever the population knows. */
  first(context: StrategyContext): CmaSettings {
    return this.warm(context) ?? this.wide(1, context);
  }

  /** From the best members, if they are the user's or an earlier search's, and not just the luckiest of a few draws. */
  warm(context: StrategyContext): CmaSettings | undefined {
    return context.leaders[0].origin === "random"
      ? undefined
      : (this.fromCrowd(context) ?? this.fromBest(context));
  }

  /** From amid a few fresh draws, with `growth` times the samples if the budget can bring so many to converge. */
  wide(growth: number, context: StrategyContext): CmaSettings {
    const { n, leastLambda, box, problem } = this;
    const affordable = context.budgetLeft() / generationsToConverge(n);
    const lambda = Math.min(leastLambda * growth, affordable, MOST_COORDINATES / (n + CHILD_OVERHEAD));
    const mean = meanOf(tabulate(DRAWS_AVERAGED, () => box.read(problem.draw(context))));
    return this.settings(mean, WIDE_STEP, context, Math.max(leastLambda, Math.floor(lambda)));
  }

  fromBest(context: StrategyContext): CmaSettings {
    return this.settings(undefined, NARROW_STEP, context);
  }

  /** From the mean and the spread of the best members, if none was drawn at random and none stands out. */
  private fromCrowd(context: StrategyContext): CmaSettings | undefined {
    const { population, compare, goal } = context;
    if (population.length < CROWD.least || population.some(({ origin }) => origin === "random"))
      return undefined;
    const crowd = bestFirst(population, compare).slice(0, CROWD.most);
    const costs = crowd.map((member) => costOf(member, goal));
    const standsOut = !(costs[1] - costs[0] <= costs[costs.length - 1] - costs[1]);
    if (standsOut || crowd.some(({ violation }) => violation > 0)) return undefined;
    const points = crowd.map(({ genome }) => this.box.read(genome));
    const mean = meanOf(points);
    const squares = points.map((point) =>
      this.box.map(({ width }, i) => ((point[i] - mean[i]) / width) ** 2),
    );
    const variance = meanOf(squares).reduce((sum, square) => sum + square, 0) / this.n;
    return variance > 0 ? this.settings(mean, Math.sqrt(variance), context) : undefined;
  }

  strategyFor(settings: CmaSettings): Strategy {
    return (this.problem.isNoisy ? noisyCmaSearch : cmaSearch)(this.problem, this.box, settings);
  }

  private settings(
    mean: Point | undefined,
    sigma: number,
    context: StrategyContext,
    lambda = this.leastLambda,
  ): CmaSettings {
    const relaxedFor = Math.min(context.budgetLeft(), relaxedGenerations(this.n) * lambda) || 1;
    return { mean, sigma, lambda, isCorrelated: this.isCorrelated, relaxedFor, budget: Infinity };
  }
}
