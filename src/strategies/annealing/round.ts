import type { RawScore, Scored } from "../../core/members.js";
import { scoreOf } from "../../core/members.js";
import type { Move } from "../../core/space.js";
import type { Problem, Strategy, StrategyContext } from "../../core/strategy.js";
import type { Stage } from "../sequencer.js";
import { fillUp, firstMember, producing } from "../slots.js";
import { makeDraft } from "./backlog.js";
import type { Rise } from "./energy.js";
import { adjustPrice, energyOf } from "./energy.js";
import { forget } from "./experience.js";
import { Proposer } from "./proposer.js";
import { advanceSchedule } from "./schedule.js";
import type { Walk } from "./walk.js";
import { ANNEALING, bestOf, enter, idOf, judge, newWalk, walkerOf } from "./walk.js";

/** After this many copies in a row, the walker's neighbours are taken to be used up. */
const MAX_COPIES = 30;
/** Under `keepBusy`, a child is given up when this many for each slot have been bred since. */
const LONGEST_WAIT = 20;
/** How much dearer violation begins in a round that has no time to win feasibility back. */
const CAUTIOUS_MARKUP = 30;
/** A walker need only touch the border to bring an answer home, unless the way back to it is long. */
const FEASIBLE_SHARE = 0.2;
const CAUTIOUS_FEASIBLE_SHARE = 0.8;

/** One descent, and one cooling from where it ended. */
export interface Round extends Stage {
  /** Where it begins: at the best member, at one of the `initial` values, or at a new draw. */
  readonly start: "best" | "known" | "drawn";
  /** The length of the cooling, in lengths of the descent. */
  readonly effort: number;
  /** The share of the run's budget that it leaves to later rounds. */
  readonly reserve: number;
  /** It heeds only the violation, and ends once that is 0. */
  readonly seeksFeasibility: boolean;
  /** It took long to find anything feasible, so the walker is not to stray far. */
  readonly isFeasibilityDear?: boolean;
}

/** Simulated annealing as the tuple. The population is the walker and the best member, and all children are moves. */
export function annealingRound(
  problem: Problem,
  moves: readonly Move<unknown>[],
  round: Round,
): Strategy<Walk> {
  const { starts: known, leastChildren, inFlight, encoding } = problem;
  const { length = 10, space } = encoding;
  const proposer = new Proposer(moves, encoding.kind === "permutation");
  const leastDescent = Math.max(100, 5 * length + (space?.neighbours ?? 10 * length) / 2) + 2 * inFlight;
  const learns = moves.some(({ mutation }) => mutation.learn);
  // A user's move may count on a repaired genome, and one that learns must be compared with its true parent.
  const canChain = !learns && !((problem.moves ?? problem.named.mutation) && problem.isRepaired);
  // A cheap violation lets a walk come to the border at its best part.
  const markup = round.reserve > 0 && !round.isFeasibilityDear ? 1 : CAUTIOUS_MARKUP;
  const feasibleShare = round.isFeasibilityDear ? CAUTIOUS_FEASIBLE_SHARE : FEASIBLE_SHARE;
  const isStarting = (walk: Walk): boolean => !walk.walker && round.start !== "best";

  /** When the starts at hand have all been bred, or are members already, their neighbours stand in. */
  function drawStart(areUsedUp: boolean, { experience }: Walk, context: StrategyContext): unknown {
    if (areUsedUp && !canChain) return undefined;
    const start = round.start === "known" ? context.random.pick(known) : problem.draw(context);
    if (!areUsedUp) return start;
    proposer.prepare(experience, context, inFlight);
    return proposer.wander(start, context);
  }

  function breeder(walk: Walk, context: StrategyContext): () => unknown {
    const { schedule, pricing, experience, backlog } = walk;
    const unit = Math.max(schedule.temperature, schedule.usualStep / 2);
    const heightOf = (rise: Rise): number => energyOf(rise, pricing) / unit;
    let starts = 0;
    let base: { genome: unknown; id: number; score?: RawScore<number> } | undefined;
    return () => {
      const start = isStarting(walk) ? drawStart(++starts > context.childCount, walk, context) : undefined;
      if (start !== undefined) return start;
      if (base === undefined) {
        const walker = walkerOf(walk, context);
        base = { genome: walker.genome, id: idOf(walker), score: scoreOf(walker) };
        proposer.prepare(experience, context, inFlight);
        const made = makeDraft(backlog, walker.genome, canChain ? Infinity : 1, proposer);
        if (made) {
          const id = enter(walk, made.draft, context);
          if (canChain && backlog.depth >= 1 && inFlight === 0) base = { genome: made.genome, id };
          return made.genome;
        }
      }
      let proposal = proposer.propose(base.genome, experience, heightOf, context);
      if (!proposer.claim(proposal.step, experience) && canChain)
        proposal = proposer.extend(base.genome, proposal, context);
      enter(walk, { step: proposal.step, baseId: base.id, baseScore: base.score }, context);
      return proposal.genome;
    };
  }

  function reduce(
    walk: Walk,
    pool: readonly Scored[],
    count: number,
    context: StrategyContext,
  ): readonly Scored[] {
    const children = pool.slice(context.population.length);
    const walker =
      isStarting(walk) && children.length > 0 ? bestOf(children, context) : judge(walk, children, context);
    walk.walker = { birth: walker.birth, id: idOf(walker) };
    if (!walk.record || context.compare(walker, walk.record as Scored) < 0) walk.record = scoreOf(walker);
    return fillUp([walker], pool, count, context);
  }

  function update(walk: Walk, children: readonly Scored[], context: StrategyContext): void {
    const { schedule, pricing, trials } = walk;
    const walker = walkerOf(walk, context);
    const isFeasible = walker.violation <= context.leaders[0].violation;
    const left = context.budgetLeft();
    adjustPrice(pricing, isFeasible, children.length, context.budgetUsed + left);
    forget(walk.experience, children.length);
    for (const id of trials.keys()) {
      if (id > walk.lastId - LONGEST_WAIT * inFlight) break;
      trials.delete(id);
    }
    const room = left === Infinity ? left : left - round.reserve * (left + context.budgetUsed);
    const cost = context.goal === "minimize" ? walker.fitness : -walker.fitness;
    const level = round.seeksFeasibility ? walker.violation : isFeasible ? cost : Infinity;
    const place = { level, key: walker.key, isPriced: pricing.price < Infinity };
    advanceSchedule(schedule, children.length, place, {
      leastDescent,
      isPatient: round.seeksFeasibility,
      effort: round.effort,
      room,
    });
  }

  return {
    start: (context) =>
      newWalk(moves, { ignoresCost: round.seeksFeasibility, feasibleShare, markup }, context),
    operators: (walk, context) => ({
      name: ANNEALING,
      populationSize: 2,
      childCount: leastChildren,
      maxCopies: MAX_COPIES,
      selection: firstMember,
      crossover: Object.assign(producing(breeder(walk, context)), learns && { learn: proposer.teach }),
      reduction: (pool, count) => reduce(walk, pool, count, context),
    }),
    update,
    hasStalled: ({ schedule }, { leaders }) =>
      schedule.isOver || (round.seeksFeasibility && leaders[0].violation === 0),
  };
}
