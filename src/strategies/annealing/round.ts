import type { Scored } from "../../core/members.js";
import type { Move } from "../../core/space.js";
import type { Operators, Problem, Strategy, StrategyContext } from "../../core/strategy.js";
import { keepBest } from "../../reduction/keep-best.js";
import { firstBest } from "../../support/lists.js";
import { clamp } from "../../support/numbers.js";
import type { Stage } from "../sequencer.js";
import { firstMember, producing } from "../slots.js";
import { trailOf } from "../trail.js";
import { newGuide } from "./guide.js";
import { newBacklog, takeSteps } from "./merge.js";
import { newMoveShares, updateShares } from "./move-shares.js";
import { adjustPrice, newPricing } from "./price.js";
import { Proposer } from "./proposer.js";
import { advanceSchedule, newSchedule } from "./schedule.js";
import type { MergeNote, NeighbourNote, Place, Walk } from "./walk.js";
import { isBetter, judge, placeOf } from "./walk.js";

export const ANNEALING = "annealing";

/** Children get more moves while there are more repeats than this for each new one. A repair makes repeats dear. */
const REPEATS_ALLOWED = 2;
const REPAIRED_REPEATS_ALLOWED = 0.25;
const EXTRA_MOVES_FOR_A_REPEAT = 0.005;
const MOST_EXTRA_MOVES = 10;
/** After this many tries for each child, the rest get this many more moves, and one more with each try. */
const MANY_TRIES = 4;
const MOVES_AFTER_MANY_TRIES = 2;
/** After this many copies in a row even so, the walker is taken to have nowhere new to go. */
const MAX_COPIES = 100;
/** A descent is judged after this many tries for each gene and for each neighbour, and never sooner than the least. */
const DESCENT = { forEachGene: 5, forEachNeighbour: 0.5, least: 100 };
/** What is assumed of an encoding that does not say. */
const USUAL_LENGTH = 10;
const USUAL_NEIGHBOURS_OF_A_GENE = 10;
/** Until the cooling has a length, the round is taken to last this many times its age, and at least the least. */
const DESCENT_HORIZON = { inAges: 10, least: 1000 };
/** A walker that has had no feasible child for this share of the round goes back to the best, at a higher price. */
const LONGEST_EXCURSION = 0.15;
const PRICE_OF_GETTING_LOST = 2;
/** With nothing feasible, the cost is ignored in this last share of the budget, and these last tries for each gene. */
const URGENT_SHARE = 0.15;
const URGENT_TRIES = 8;
/** With `rescore` every member costs an evaluation in each generation, so there is no trail. */
const NOISY_POPULATION: Pick<Operators, "populationSize" | "reduction"> = {
  populationSize: 2,
  reduction: keepBest,
};

/** One descent, and one cooling from where it ended. */
export interface Round extends Stage {
  /** Where it begins: at the best member, at one of the user's starts, or at a new draw. */
  readonly start: "best" | "given" | "drawn";
  /** The length of the cooling, in lengths of the descent. */
  readonly effort: number;
  /** The share of the run's budget that it leaves to later rounds. */
  readonly reserve: number;
}

/** Simulated annealing as the tuple: every child is a neighbour of the walker. metropolis.ts has the outline. */
export function annealingRound(
  problem: Problem,
  moves: readonly Move<unknown>[],
  round: Round,
): Strategy<Walk> {
  const { starts, leastChildren, inFlight, repair } = problem;
  const { length = USUAL_LENGTH, space, serialize, deserialize } = problem.encoding;
  const neighbours = space?.neighbours ?? USUAL_NEIGHBOURS_OF_A_GENE * length;
  const tries = DESCENT.forEachGene * length + DESCENT.forEachNeighbour * neighbours;
  const leastDescent = Math.max(DESCENT.least, tries) + 2 * inFlight;
  const proposer = new Proposer(moves);
  // A move that learns is told of each child's own step, so its steps are not merged.
  const learns = moves.some(({ mutation }) => mutation.learn);
  const hasOwnMoves = (problem.moves ?? problem.named.mutation) !== undefined;
  const crossover = producing(() => breed());
  const unchanging = {
    name: ANNEALING,
    childCount: leastChildren,
    maxCopies: MAX_COPIES + MANY_TRIES * leastChildren,
    selection: firstMember,
    crossover: learns ? Object.assign(crossover, { learn: proposer.teach }) : crossover,
  };
  // Scratch space: it follows from the state. The slots are kept because making them anew shows in a fast run.
  let slots: Operators | undefined;
  let breed: () => unknown;
  let live: { stored: Walk["genome"]; genome: unknown } | undefined;

  function moveTo(walk: Walk, member: Scored, context: StrategyContext): void {
    const { genome } = member;
    walk.place = placeOf(member, context);
    // A getter, because only a checkpoint needs the genome serialized.
    walk.genome = serialize
      ? {
          get data() {
            return serialize(genome);
          },
        }
      : { data: genome };
    live = { stored: walk.genome, genome };
    if (!walk.record || isBetter(walk.place, walk.record)) walk.record = walk.place;
  }

  function genomeOf({ genome: stored }: Walk): unknown {
    if (!live || live.stored !== stored)
      live = { stored, genome: deserialize ? deserialize(stored?.data) : stored?.data };
    return live.genome;
  }

  /** A genome that another move can be made on: a user's move may count on a repaired one. */
  function settled(genome: unknown, context: StrategyContext): unknown {
    return repair && hasOwnMoves ? repair(genome, context) : genome;
  }

  /** The genome after about `count` more moves at random. */
  function wander(from: unknown, count: number, context: StrategyContext): unknown {
    let genome = from;
    while (count > 0 && context.random.chance(count / (1 + count)))
      genome = proposer.make(settled(genome, context), proposer.newStep(context));
    return genome;
  }

  /** fprod for one generation: a merge if there is a backlog, and then neighbours, of the merge if it usually holds. */
  function breeder(walk: Walk, context: StrategyContext): () => unknown {
    let base = walk.place && genomeOf(walk);
    let from = walk.place;
    let calls = 0;

    function merge(): unknown {
      const steps = takeSteps(walk.backlog);
      if (steps.length === 0) return undefined;
      let merged = base;
      let ΔE = 0;
      for (const accepted of steps) {
        merged = proposer.make(merged === base ? base : settled(merged, context), accepted.step);
        ΔE += accepted.ΔE;
      }
      context.note({ step: undefined, stepCount: steps.length, ΔE } satisfies MergeNote);
      if (walk.backlog.depth < 1 || inFlight > 0) return merged;
      base = settled(merged, context);
      from = undefined;
      return merged;
    }

    return () => {
      if (calls++ === 0) proposer.prepare(walk.moveShares.shares, context);
      const overdue = calls - MANY_TRIES * context.childCount;
      const extra = walk.extraMoves + (overdue > 0 ? MOVES_AFTER_MANY_TRIES + overdue : 0);
      if (!walk.place)
        return wander(
          round.start === "given" ? context.random.pick(starts) : problem.draw(context),
          extra,
          context,
        );
      const merged = calls === 1 && !learns ? merge() : undefined;
      if (merged !== undefined) return merged;
      const step = proposer.newStep(context);
      context.note({ step, from } satisfies NeighbourNote);
      return wander(proposer.make(base, step, walk.guide), extra, context);
    };
  }

  /** A member that no generation here has bred, such as a migrant, if it beats all that this run has. */
  function newcomer({ record }: Walk, context: StrategyContext): Scored | undefined {
    const { population, leaders, compare } = context;
    return population.find(
      (member) =>
        member.parent < 0 &&
        compare(member, leaders[0]) <= 0 &&
        member.birth > 0 &&
        member.birth >= context.generation - 2 &&
        isBetter(placeOf(member, context), record as Place),
    );
  }

  /** Whether to heed the violation alone. A restart does while it descends, as weighing the cost has not worked. */
  function isUrgent({ leaders, budgetUsed, budgetLeft }: StrategyContext, isCooling: boolean): boolean {
    const { violation } = leaders[0];
    if (!(violation > 0 && violation < Infinity)) return false;
    if (round.start !== "best" && !isCooling) return true;
    const left = budgetLeft();
    return left < URGENT_SHARE * (budgetUsed + left) + URGENT_TRIES * length;
  }

  function update(walk: Walk, children: readonly Scored[], context: StrategyContext): void {
    const { schedule, pricing } = walk;
    const { repeats, leaders, budgetUsed } = context;
    const scores = children.length;
    if (scores === 0) return;
    const violationBefore = walk.place?.violation ?? Infinity;
    const next = walk.place
      ? judge(walk, children, context)
      : firstBest(children.concat(repeats), context.compare);
    if (next) moveTo(walk, next, context);
    const arrival = newcomer(walk, context);
    if (arrival) moveTo(walk, arrival, context);

    const left = context.budgetLeft();
    const room = left === Infinity ? left : left - round.reserve * (left + budgetUsed);
    const { cost, violation } = walk.place as Place;
    const level = Math.floor(schedule.cooling?.progress ?? 0);
    advanceSchedule(schedule, scores, cost, pricing, { leastDescent, effort: round.effort, room });
    const { age, cooling } = schedule;
    const planned = cooling?.until ?? Math.max(DESCENT_HORIZON.least, DESCENT_HORIZON.inAges * age);
    const horizon = Math.min(planned, budgetUsed + left);
    const end = Math.min(cooling?.until ?? Infinity, age + room);
    const shareLeft = round.effort > 0 && end > age ? 1 - age / end : 0;
    const hasFeasibleChild = children.some((child) => child.violation === 0);
    adjustPrice(pricing, { violation, hasFeasibleChild, scores, horizon, shareLeft });

    const wasUrgent = pricing.ignoresCost;
    pricing.ignoresCost = isUrgent(context, cooling !== undefined);
    walk.stuckFor = violation < violationBefore ? 0 : walk.stuckFor + scores;
    // A descent can end with some violation left. One generation in which every step is accepted gets it out.
    if (pricing.ignoresCost && walk.stuckFor > leastDescent) [schedule.T, walk.stuckFor] = [Infinity, 0];
    else if (wasUrgent) schedule.T = 0;
    const isLost = pricing.hasSeenFeasible && pricing.sinceFeasible > LONGEST_EXCURSION * horizon;
    if (isLost) pricing.price *= PRICE_OF_GETTING_LOST;
    // The next level of the score is annealed from the best that the last one led to.
    if (isLost || Math.floor(cooling?.progress ?? 0) > level) moveTo(walk, leaders[0], context);

    updateShares(walk.moveShares, moves);
    const excess = repeats.length - (repair ? REPAIRED_REPEATS_ALLOWED : REPEATS_ALLOWED) * scores;
    walk.extraMoves = clamp(walk.extraMoves + EXTRA_MOVES_FOR_A_REPEAT * excess, 0, MOST_EXTRA_MOVES);
  }

  return {
    start(context) {
      const walk: Walk = {
        ...{ place: undefined, genome: undefined, record: undefined, greatestΔcost: 0, extraMoves: 0 },
        stuckFor: 0,
        schedule: newSchedule(),
        pricing: { ...newPricing(), ignoresCost: isUrgent(context, false) },
        backlog: newBacklog(),
        guide: newGuide(context.budgetLeft(), context.random),
        moveShares: newMoveShares(moves),
      };
      if (round.start === "best")
        moveTo(walk, firstBest(context.population, context.compare, context.leaders[0]), context);
      return walk;
    },
    operators(walk, context) {
      const { populationSize, reduction } = problem.isNoisy ? NOISY_POPULATION : trailOf(context);
      breed = breeder(walk, context);
      if (slots?.populationSize !== populationSize) slots = { ...unchanging, populationSize, reduction };
      return slots;
    },
    update,
    hasStalled: ({ schedule }) => schedule.isOver,
  };
}
