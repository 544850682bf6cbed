import type { Problem, Strategy, StrategyContext } from "../../core/strategy.js";
import { clamp } from "../../support/numbers.js";
import type { Box } from "../numbers/box.js";
import { noisyDescent } from "./noise.js";
import { usualSampleCount } from "./rates.js";
import type { Descent } from "./search.js";
import { cmaDescent } from "./search.js";

/** Beyond this many numbers, correlations cost more time than they are worth. */
export const MOST_CORRELATED = 200;
/** No generation holds more coordinates than this. */
const MOST_COORDINATES = 100_000;

/** Whether the best so far is the user's, or an earlier run's, and not just the luckiest of a few draws. */
export function hasGoodStart({ leaders }: StrategyContext): boolean {
  return leaders[0].origin !== "random";
}

/** The descents that a plan can choose from. */
export class Descents {
  private readonly n: number;
  readonly leastCount: number;

  constructor(
    private readonly problem: Problem,
    private readonly box: Box,
    private readonly isCorrelated: boolean = box.sides.length <= MOST_CORRELATED,
  ) {
    const { childCount = 0, leastChildren, busySlots } = problem;
    this.n = box.sides.length;
    this.leastCount = Math.max(
      childCount >= 4 ? childCount : usualSampleCount(this.n),
      leastChildren,
      Math.ceil(busySlots * 1),
    );
  }

  /** From the middle of the space, with `growth` times the samples if the budget can bring so many to converge. */
  wide(growth: number, context: StrategyContext): Descent {
    const { n, leastCount } = this;
    const affordable = Math.min(
      context.evaluationsLeft() / this.problem.samples / (80 + 5 * n),
      MOST_COORDINATES / (n + 10),
    );
    const sampleCount = Math.max(leastCount, Math.floor(clamp(leastCount * growth, 0, affordable)));
    return { ...this.fromBest(), sampleCount, draws: 4, spread: 0.2 };
  }

  /** Into whatever optimum lies near a fresh draw. */
  narrow({ random }: StrategyContext): Descent {
    return { ...this.fromBest(), draws: 1, spread: 0.2 * 0.05 ** random.next() };
  }

  fromBest(): Descent {
    const { leastCount, isCorrelated, problem } = this;
    return {
      sampleCount: leastCount,
      spread: problem.isNoisy ? 0.05 : 0.1,
      draws: 0,
      isCorrelated,
      evaluations: Infinity,
    };
  }

  strategyFor(descent: Descent): Strategy {
    return (this.problem.isNoisy ? noisyDescent : cmaDescent)(this.problem, this.box, descent);
  }
}
