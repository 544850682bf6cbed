import type { Scored } from "../../core/members.js";
import { costOf } from "../../core/members.js";
import type { Problem, Strategy, StrategyContext } from "../../core/strategy.js";
import type { Box, Point } from "../numbers/box.js";
import { MOST_COORDINATES, MOST_COPIES, meanOf } from "../numbers/box.js";
import { HOPELESS } from "../numbers/progress.js";
import { bestOf } from "../numbers/ranking.js";
import { firstMember, producing } from "../slots.js";
import { trailOf } from "../trail.js";
import { pointAt } from "./differences.js";
import type { Iteration } from "./iteration.js";
import { advance, along, firstIteration, WINDOW } from "./iteration.js";

/** A restart begins at the best of this many draws. */
const DRAWS = 8;
/** Spare children try lengths within this factor of those in the batch. */
const SPARE_FACTOR = 4;

export interface QuasiNewtonSettings {
  readonly budget: number;
  /** Where it starts: at the best so far, between that and the population's centre, or at the best of a few draws. */
  readonly from: "best" | "centre" | "draws";
}

/** A child's place in a batch; or for a spare one, its length. */
type Note = { readonly index: number } | { readonly alpha: number };

interface QuasiNewtonState {
  /** None while a restart is drawing. */
  iteration: Iteration | undefined;
  readonly draws: { readonly x: Point; readonly f: number }[];
  /** The least cost that it knows of. */
  record: number;
}

function costIn(member: Scored, { goal }: StrategyContext): number {
  return member.violation > 0 ? Infinity : costOf(member, goal);
}

/**
 * Whether it can run, and has time to pay. A gradient needs all its scores, so under `keepBusy` one slow call would
 * leave every other slot with nothing useful to do.
 */
export function suitsQuasiNewton(problem: Problem, box: Box, context: StrategyContext): boolean {
  const realCount = box.sides.length - box.wholeCount;
  const iterations = context.budgetLeft() / Math.max(realCount + 1, problem.leastChildren);
  return realCount > 0 && problem.inFlight === 0 && !problem.isNoisy && iterations >= WINDOW;
}

/** L-BFGS on differences, as a strategy. It stalls after its first gradient if the ground is not smooth. */
export function quasiNewtonSearch(
  problem: Problem,
  box: Box,
  { from }: QuasiNewtonSettings,
): Strategy<QuasiNewtonState> {
  const { leastChildren } = problem;

  function fromBest(context: StrategyContext, isTowardCentre: boolean): Iteration {
    const [{ population }, best] = [context, bestOf(context)];
    const otherCosts = population.map((member) => costIn(member, context));
    const toward = isTowardCentre ? meanOf(population.map(({ genome }) => box.read(genome))) : undefined;
    return firstIteration(
      box,
      { x: box.read(best.genome), f: costIn(best, context), otherCosts, toward },
      leastChildren,
    );
  }

  /** On flat ground it goes on drawing until some score differs. */
  function takeDraws(state: QuasiNewtonState, children: readonly Scored[], context: StrategyContext): void {
    const { draws } = state;
    for (const child of children) {
      const f = costIn(child, context);
      if (draws.length < DRAWS || f !== draws[0].f) draws.push({ x: box.read(child.genome), f });
    }
    if (draws.length < DRAWS || draws.every(({ f }) => f === draws[0].f)) return;
    const best = draws.reduce((a, b) => (b.f < a.f ? b : a));
    state.iteration = firstIteration(box, { ...best, otherCosts: draws.map(({ f }) => f) }, leastChildren);
  }

  function takeScores(iteration: Iteration, children: readonly Scored[], context: StrategyContext): void {
    const { batch, line } = iteration;
    for (const child of children) {
      const note = child.note as Note | undefined;
      if (note === undefined) continue;
      if ("index" in note) batch.costs[note.index] = costIn(child, context);
      else line.push({ alpha: note.alpha, cost: costIn(child, context) });
    }
    if (batch.bred >= batch.costs.length) advance(iteration, box);
  }

  function breed(iteration: Iteration, context: StrategyContext): Point {
    const { alphas, stencil, costs } = iteration.batch;
    const index = iteration.batch.bred++;
    if (index < costs.length) {
      context.note({ index } satisfies Note);
      return stencil ? pointAt(stencil, index, box) : along(iteration, box, alphas[index]);
    }
    const alpha = context.random.pick(alphas) * SPARE_FACTOR ** context.random.real(-1, 1);
    // There may be no line yet, or it may end in a corner, where all lengths give the same point.
    if (alpha === 0 || index >= costs.length + leastChildren) return box.read(problem.draw(context));
    context.note({ alpha } satisfies Note);
    return along(iteration, box, alpha);
  }

  return {
    start: (context) => ({
      iteration: from === "draws" ? undefined : fromBest(context, from === "centre"),
      draws: [],
      record: costIn(bestOf(context), context),
    }),
    operators({ iteration }, context) {
      const unbred = iteration ? iteration.batch.costs.length - iteration.batch.bred : 0;
      return {
        name: "quasiNewton",
        ...trailOf(context),
        childCount: Math.max(leastChildren, Math.min(unbred, Math.ceil(MOST_COORDINATES / box.sides.length))),
        selection: firstMember,
        crossover: producing((newest) => {
          if (!iteration) return problem.draw(context);
          // The first member of a trail is its newest place, which has the other fields of a restart's draw.
          return box.write(breed(iteration, context), (from === "draws" ? newest : bestOf(context)).genome);
        }),
        maxCopies: MOST_COPIES,
      };
    },
    update(state, children, context) {
      const record = children.reduce((least, child) => Math.min(least, costIn(child, context)), state.record);
      state.record = costIn(bestOf(context), context);
      // What beats the record and is no child of this search is a migrant.
      if (state.record < record) state.iteration = fromBest(context, false);
      else if (state.iteration) takeScores(state.iteration, [...children, ...context.repeats], context);
      else takeDraws(state, children, context);
    },
    hasStalled({ iteration, record }) {
      if (!iteration) return false;
      const { hasStalled, recent, f } = iteration;
      return hasStalled || (recent.length === WINDOW && recent[0] - f <= HOPELESS * (f - record));
    },
  };
}
