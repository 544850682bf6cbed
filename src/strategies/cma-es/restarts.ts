import type { Problem, Strategy, StrategyContext } from "../../core/strategy.js";
import { tabulate } from "../../support/lists.js";
import type { Box } from "../numbers/box.js";
import { foundersOf } from "../numbers/founders.js";
import { bestOf } from "../numbers/ranking.js";
import { noisyDescent } from "./noise.js";
import { usualSampleCount } from "./rates.js";
import type { Descent } from "./search.js";
import { cmaDescent } from "./search.js";

/** Beyond this many numbers, correlations cost more time than they are worth. */
export const MOST_CORRELATED = 200;
/** No generation holds much more coordinates than this. */
const MOST_COORDINATES = 100_000;
/** First standard deviations, as shares of each range. */
const WIDE = 0.2;
const NARROW = 0.01;

/** The descents of CMA-ES that a plan can choose from. */
export class Descents {
  readonly leastCount: number;
  private readonly n: number;

  constructor(
    private readonly problem: Problem,
    private readonly box: Box,
    private readonly isCorrelated: boolean = box.sides.length <= MOST_CORRELATED,
  ) {
    const { childCount = 0, leastChildren, inFlight } = problem;
    this.n = box.sides.length;
    const usual = childCount >= 4 ? childCount : usualSampleCount(this.n);
    this.leastCount = Math.max(usual, leastChildren, inFlight >> 1);
  }

  /** From whatever the founders know. */
  first(context: StrategyContext): Descent {
    const { isWarm, crowd } = foundersOf(this.box, context);
    if (crowd) return this.descent(crowd.centre, crowd.spread, context);
    return isWarm ? this.fromBest(context) : this.wide(1, context);
  }

  /** From amid a few fresh draws, with `growth` times the samples if the budget can bring so many to converge. */
  wide(growth: number, context: StrategyContext): Descent {
    const { n, leastCount } = this;
    const affordable = context.budgetLeft() / (80 + 5 * n);
    const count = Math.floor(Math.min(leastCount * growth, affordable, MOST_COORDINATES / (n + 10)));
    const draws = tabulate(4, () => this.draw(context));
    const centre = draws[0].map((_, i) => draws.reduce((sum, point) => sum + point[i] / draws.length, 0));
    return this.descent(centre, WIDE, context, Math.max(leastCount, count));
  }

  /** Into whatever optimum lies near a fresh draw, or a kick away from the best. */
  narrow(context: StrategyContext): Descent {
    const { random } = context;
    const spread = WIDE * (NARROW / WIDE) ** random.next();
    const kick = (x: number, i: number): number => x + spread * this.box.sides[i].width * random.gaussian();
    const centre = random.chance(0.5) ? this.draw(context) : this.box.read(bestOf(context).genome).map(kick);
    return this.descent(centre, spread, context);
  }

  fromBest(context: StrategyContext): Descent {
    return this.descent(undefined, 2 * NARROW, context);
  }

  strategyFor(descent: Descent): Strategy {
    return (this.problem.isNoisy ? noisyDescent : cmaDescent)(this.problem, this.box, descent);
  }

  private draw(context: StrategyContext): Float64Array {
    return this.box.read(this.problem.draw(context));
  }

  private descent(
    centre: Float64Array | undefined,
    spread: number,
    context: StrategyContext,
    sampleCount = this.leastCount,
  ): Descent {
    const { n, isCorrelated } = this;
    const relaxedFor = Math.min(context.budgetLeft(), (400 + 20 * n) * sampleCount) || 1;
    return { centre, spread, sampleCount, isCorrelated, relaxedFor, budget: Infinity };
  }
}
