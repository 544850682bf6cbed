import type { Scored } from "../../core/members.js";
import { costOf } from "../../core/members.js";
import type { Problem, Strategy, StrategyContext } from "../../core/strategy.js";
import { tabulate } from "../../support/lists.js";
import { clamp } from "../../support/numbers.js";
import type { Box, Point } from "../numbers/box.js";
import { MOST_COORDINATES, MOST_COPIES, meanOf, resolutionAt } from "../numbers/box.js";
import { dot } from "../numbers/matrix.js";
import { HOPELESS } from "../numbers/progress.js";
import { bestOf } from "../numbers/ranking.js";
import { firstMember, producing } from "../slots.js";
import { trailOf } from "../trail.js";
import type { Stencil } from "./differences.js";
import { gradientOf, isSmooth, pointAt, sizeOf, stencilAt } from "./differences.js";
import type { Pair } from "./lbfgs.js";
import { direction, gammaOf, withoutFixed, withPair, zeroed } from "./lbfgs.js";

/** How many lengths a line search tries at once, and how many draws a restart chooses from. */
const TRIES = 8;
/** The shortest and the longest of those lengths: as multiples of p, and of the least or the greatest tried so far. */
const LENGTHS = {
  first: [1 / 16, 8],
  towardCentre: [1 / 4, 3 / 2],
  shorter: [1e-4, 1 / 3],
  longer: [2, 256],
} as const;
const MOST_LINE_SEARCHES = 3;
/** On smooth ground most steps need no line search. So many in a row show a kink or a wall, along which it would creep. */
const MOST_IN_A_ROW = 12;
/** Spare children try lengths within this factor of the one whose gradient is being taken. */
const SPARE_FACTOR = 4;
/** A step is taken if it has this share of the best gain on its line. Another would cost a second gradient. */
const GOOD_ENOUGH = 0.3;
/** After a step within this factor of p that meets Wolfe's conditions with c₂, the next p is tried with no line search. */
const NEARLY_WHOLE = 2;
const C2 = 0.9;
/** With no curvature known, p spans this share of the box. */
const BLIND_STEP = 1 / 8;
/** It takes about this many iterations to pay, and their gain shows whether a restart can catch up with the best. */
const WINDOW = 10;

export interface QuasiNewtonSettings {
  readonly budget: number;
  /** Where it starts: at the best so far, between that and the population's centre, or at the best of a few draws. */
  readonly from: "best" | "centre" | "draws";
}

/** Points to be scored before the search can go on: lengths along p, or a stencil at one length. */
interface Batch {
  readonly alphas: readonly number[];
  readonly stencil: Stencil | undefined;
  /** Infinity until it is known, and for good if the child was turned away as a copy. */
  readonly costs: Float64Array;
  bred: number;
}

/** A child's place in a batch; or for a spare one, its length. */
type Note = { readonly index: number } | { readonly alpha: number };

interface LinePoint {
  readonly alpha: number;
  readonly cost: number;
}

interface QuasiNewtonState {
  /** The iterate, its cost, its gradient once that is known, and the direction of the search. */
  x: Point;
  f: number;
  g: Float64Array | undefined;
  p: Float64Array;
  pairs: readonly Pair[];
  /** Gradients are divided by this typical difference of costs, so that their squares cannot overflow. */
  unit: number;
  /** The inverse of the curvature, as far as it is known. It sets the length of the differences. */
  gamma: number;
  isCentral: boolean;
  /** What is known along p, and how many line searches that took. */
  line: LinePoint[];
  lineSearches: number;
  /** How many line searches there have been since a step was taken with none. */
  searchesInARow: number;
  /** None while a restart is drawing. */
  batch: Batch | undefined;
  /** The costs of the latest iterates; before the first, those of the draws. */
  recent: number[];
  /** The least cost that it knows of. */
  record: number;
  hasStalled: boolean;
}

function costIn(member: Scored, { goal }: StrategyContext): number {
  return member.violation > 0 ? Infinity : costOf(member, goal);
}

/** The lowest point of the parabola through three, if it lies between the outer ones. */
function vertexOf(a: LinePoint, b: LinePoint, c: LinePoint): number {
  const [u, v] = [(b.alpha - a.alpha) * (b.cost - c.cost), (b.alpha - c.alpha) * (b.cost - a.cost)];
  const vertex = b.alpha - ((b.alpha - a.alpha) * u - (b.alpha - c.alpha) * v) / (2 * (u - v));
  return vertex > a.alpha && vertex < c.alpha ? vertex : b.alpha;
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

/**
 * L-BFGS on differences, over the real numbers; all other fields stay as they are. A generation scores a step together
 * with its gradient, in the hope that the step is good (Byrd, Schnabel and Shultz, 1988). It stalls after its first
 * gradient if the ground is not smooth.
 */
export function quasiNewtonSearch(
  problem: Problem,
  box: Box,
  settings: QuasiNewtonSettings,
): Strategy<QuasiNewtonState> {
  const { sides } = box;
  const reals = [...sides.keys()].filter((i) => sides[i].grain === 0);
  const along = ({ x, p }: QuasiNewtonState, alpha: number): Point =>
    box.map(({ min, max }, i) => clamp(x[i] + alpha * p[i], min, max));

  function ask(
    state: QuasiNewtonState,
    alphas: readonly number[],
    stencil?: Stencil,
    centreCost?: number,
  ): void {
    const costs = new Float64Array(stencil ? sizeOf(stencil) : alphas.length).fill(Infinity);
    if (centreCost !== undefined) costs[0] = centreCost;
    state.batch = {
      alphas,
      stencil,
      costs,
      bred: centreCost === undefined ? 0 : 1,
    };
  }

  function askLine(state: QuasiNewtonState, [shortest, longest]: readonly number[], unit = 1): void {
    state.lineSearches++;
    state.searchesInARow++;
    ask(
      state,
      tabulate(TRIES, (k) => unit * shortest * (longest / shortest) ** (k / (TRIES - 1))),
    );
  }

  function askGradient(state: QuasiNewtonState, alpha: number): void {
    const { f, g, recent, gamma, isCentral, line } = state;
    const known = alpha === 0 ? f : line.find((point) => point.alpha === alpha)?.cost;
    // A score that happens to pass through 0 is no more exact than those before it.
    const size = Math.max(Math.abs(known ?? f), g ? recent[recent.length - 2] - f || 0 : 0);
    const stencil = stencilAt(along(state, alpha), box, Math.sqrt((size / state.unit) * gamma), {
      reals,
      isCentral,
      isTest: !g,
    });
    ask(state, [alpha], stencil, known);
  }

  /** With no gradient yet, the least difference between the costs stands for the curvature. */
  function guessCurvature(state: QuasiNewtonState, costs: readonly number[]): void {
    const gaps = costs.map((cost) => cost - state.f).filter((gap) => gap > 0);
    const least = gaps.reduce((lowest, gap) => Math.min(lowest, gap), Math.abs(state.f) || Infinity);
    state.unit = least < Infinity ? least : 1;
    state.recent = [];
  }

  /** Nothing along p is better, so the gradient is inexact, or the pairs mislead, or x is a minimum. */
  function recover(state: QuasiNewtonState): void {
    if (!state.g || !state.isCentral) {
      state.isCentral ||= state.g !== undefined;
      askGradient(state, 0);
    } else if (state.pairs.length > 0) {
      state.pairs = [];
      setOut(state, state.g, false);
    } else state.hasStalled = true;
  }

  /** Asks for the gradient at the best length on the line, or for more lengths if the best is at an end. */
  function chooseLength(state: QuasiNewtonState, isExact: boolean): void {
    const line = [{ alpha: 0, cost: state.f }, ...state.line].sort((a, b) => a.alpha - b.alpha);
    const k = line.reduce((best, { cost }, i) => (cost < line[best].cost ? i : best), 0);
    const [before, best, after] = [line[k - 1], line[k], line[k + 1]];
    const maySearch = state.g !== undefined && state.lineSearches < MOST_LINE_SEARCHES;
    if (maySearch && !before) askLine(state, LENGTHS.shorter, after.alpha);
    else if (maySearch && !after) askLine(state, LENGTHS.longer, best.alpha);
    else if (!before) recover(state);
    else askGradient(state, after && !isExact ? vertexOf(before, best, after) : best.alpha);
  }

  /** Chooses the direction from x. */
  function setOut(state: QuasiNewtonState, g: Float64Array, isTrusted: boolean): void {
    const { x } = state;
    const fixed = reals.filter((i) => (g[i] > 0 ? x[i] <= sides[i].min : x[i] >= sides[i].max));
    const pairs = withoutFixed(state.pairs, fixed);
    const p = direction(zeroed(g, fixed), pairs);
    const span = p.reduce((most, entry, i) => Math.max(most, Math.abs(entry) / sides[i].width), 0);
    // No step is longer than the box.
    const scale = pairs.length === 0 ? BLIND_STEP / span : Math.min(1, 1 / span);
    Object.assign(state, { p: p.map((entry) => scale * entry), line: [], lineSearches: 0 });
    if (!reals.some((i) => Math.abs(state.p[i]) > resolutionAt(x[i], sides[i]))) state.hasStalled = true;
    else if (isTrusted) askGradient(state, 1);
    else askLine(state, LENGTHS.first);
  }

  function takeGradient(
    state: QuasiNewtonState,
    batch: Batch,
    stencil: Stencil,
    context: StrategyContext,
  ): void {
    const {
      alphas: [alpha],
      costs,
    } = batch;
    const [x, f] = [stencil.centre, costs[0]];
    const bestGain = state.line.reduce((most, { cost }) => Math.max(most, state.f - cost), 0);
    if (alpha > 0 && !(f < state.f && state.f - f >= GOOD_ENOUGH * bestGain)) {
      state.line.push({ alpha, cost: f });
      chooseLength(state, state.lineSearches > 0);
      return;
    }
    const slopes = gradientOf(stencil, costs, box);
    const g = slopes.map((slope) => slope / state.unit);
    if (alpha > 0 && state.lineSearches === 0) state.searchesInARow = 0;
    let isTrusted = false;
    if (alpha > 0 && state.g) {
      const earlier = state.g;
      const pair = { s: x.map((entry, i) => entry - state.x[i]), y: g.map((entry, i) => entry - earlier[i]) };
      state.pairs = withPair(state.pairs, pair);
      if (gammaOf(pair) > 0) state.gamma = gammaOf(pair);
      isTrusted =
        Math.abs(dot(g, pair.s)) < C2 * Math.abs(dot(earlier, pair.s)) &&
        Math.max(alpha, 1 / alpha) < NEARLY_WHOLE;
    }
    const recent = [...state.recent, f].slice(-WINDOW);
    Object.assign(state, { x, f, g, recent });
    const lag = f - costIn(bestOf(context), context);
    const hasLevelled = recent.length === WINDOW && recent[0] - f <= HOPELESS * lag;
    if (hasLevelled || (stencil.isTest && !isSmooth(stencil, costs, slopes))) state.hasStalled = true;
    else setOut(state, g, isTrusted);
  }

  function takeScores(
    state: QuasiNewtonState,
    batch: Batch,
    children: readonly Scored[],
    context: StrategyContext,
  ): void {
    const { alphas, stencil, costs } = batch;
    for (const child of children) {
      const note = child.note as Note | undefined;
      if (note === undefined) continue;
      if ("index" in note) costs[note.index] = costIn(child, context);
      else state.line.push({ alpha: note.alpha, cost: costIn(child, context) });
    }
    if (batch.bred < costs.length) return;
    if (stencil) takeGradient(state, batch, stencil, context);
    else {
      state.line.push(...alphas.map((alpha, k) => ({ alpha, cost: costs[k] })));
      chooseLength(state, false);
    }
  }

  /** On flat ground it goes on drawing until some score differs. */
  function takeDraws(state: QuasiNewtonState, children: readonly Scored[], context: StrategyContext): void {
    for (const child of children) {
      const cost = costIn(child, context);
      if (cost < state.f) Object.assign(state, { x: box.read(child.genome), f: cost });
      if (state.recent.length < TRIES || cost !== state.recent[0]) state.recent.push(cost);
    }
    if (state.recent.length < TRIES || state.recent.every((cost) => cost === state.f)) return;
    guessCurvature(state, state.recent);
    askGradient(state, 0);
  }

  function breed(state: QuasiNewtonState, batch: Batch, context: StrategyContext): Point {
    const { alphas, stencil, costs } = batch;
    const index = batch.bred++;
    if (index < costs.length) {
      context.note({ index } satisfies Note);
      return stencil ? pointAt(stencil, index, box) : along(state, alphas[index]);
    }
    const alpha = context.random.pick(alphas) * SPARE_FACTOR ** context.random.real(-1, 1);
    // There may be no line yet, or it may end in a corner, where all lengths give the same point.
    if (alpha === 0 || index >= costs.length + problem.leastChildren) return box.read(problem.draw(context));
    context.note({ alpha } satisfies Note);
    return along(state, alpha);
  }

  function start(from: QuasiNewtonSettings["from"], context: StrategyContext): QuasiNewtonState {
    const { population } = context;
    const best = bestOf(context);
    const x = box.read(best.genome);
    const state: QuasiNewtonState = {
      ...{ x, f: Infinity, g: undefined, p: new Float64Array(x.length), pairs: [], unit: 1, gamma: 1 },
      ...{
        line: [],
        lineSearches: 0,
        searchesInARow: 0,
        batch: undefined,
        recent: [],
        hasStalled: false,
        record: costIn(best, context),
      },
      // Central differences cost nothing when the generation has room for them.
      isCentral: 2 * reals.length < problem.leastChildren,
    };
    if (from === "draws") return state;
    state.f = costIn(best, context);
    guessCurvature(
      state,
      population.map((member) => costIn(member, context)),
    );
    if (from === "best") askGradient(state, 0);
    else {
      const centre = meanOf(population.map(({ genome }) => box.read(genome)));
      for (const i of reals) state.p[i] = centre[i] - x[i];
      askLine(state, LENGTHS.towardCentre);
    }
    return state;
  }

  return {
    start: (context) => start(settings.from, context),
    operators(state, context) {
      const { batch } = state;
      const unbred = batch
        ? Math.min(batch.costs.length - batch.bred, Math.ceil(MOST_COORDINATES / sides.length))
        : 0;
      return {
        name: "quasiNewton",
        ...trailOf(context),
        childCount: Math.max(problem.leastChildren, unbred),
        selection: firstMember,
        // The first member of a trail is its newest place, which has the other fields of a restart's draw.
        crossover: producing((newest) =>
          batch
            ? box.write(
                breed(state, batch, context),
                (settings.from === "draws" ? newest : bestOf(context)).genome,
              )
            : problem.draw(context),
        ),
        maxCopies: MOST_COPIES,
      };
    },
    update(state, children, context) {
      for (const child of children) state.record = Math.min(state.record, costIn(child, context));
      // What beats the record and is no child of this search is a migrant.
      if (costIn(bestOf(context), context) < state.record) Object.assign(state, start("best", context));
      else if (state.batch) takeScores(state, state.batch, [...children, ...context.repeats], context);
      else takeDraws(state, children, context);
    },
    hasStalled: ({ hasStalled, searchesInARow }) => hasStalled || searchesInARow > MOST_IN_A_ROW,
  };
}
