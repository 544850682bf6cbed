import type { Reduction } from "../../core/operators.js";
import { keepBest } from "../../reduction/keep-best.js";

/** The shares of the budget between which the climber may step down. */
const HEAT_FROM = 0.2;
const HEAT_UNTIL = 0.9;

/**
 * Keeps two members: the climber, which has all the children, and the best other one. The best child replaces
 * the climber unless it is worse by more than a tolerance. That grows with the climber's age, so that it leaves
 * a local optimum, and shrinks to nothing as the budget runs out. Its unit is the gap between the best and the
 * median child, so the scale of the objective does not matter.
 */
export function climbReduction(budget: number, heat: number): Reduction {
  return (pool, count, context) => {
    const ranking = keepBest(pool, pool.length, context);
    const children = ranking.filter((member) => !context.isParent(member));
    const spent = context.evaluations / budget;
    if (spent < HEAT_FROM || spent > HEAT_UNTIL || children.length === 0) return ranking.slice(0, count);

    const [climber] = pool;
    const [challenger] = children;
    const median = children[children.length >> 1];
    const unit = median.violation === climber.violation ? Math.abs(median.fitness - challenger.fitness) : 0;
    const tolerance = heat * unit * (context.generation - climber.birth) * (HEAT_UNTIL - spent);
    const isTolerable = tolerance < Infinity && Math.abs(challenger.fitness - climber.fitness) < tolerance;
    const next = isTolerable || context.compare(challenger, climber) <= 0 ? challenger : climber;
    return [next, ranking[ranking[0] === next ? 1 : 0]];
  };
}
