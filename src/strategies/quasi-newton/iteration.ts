import { tabulate } from "../../support/lists.js";
import { clamp } from "../../support/numbers.js";
import type { Box, Point } from "../numbers/box.js";
import { resolutionAt } from "../numbers/box.js";
import { dot } from "../numbers/matrix.js";
import type { Stencil } from "./differences.js";
import { gradientOf, isSmooth, sizeOf, stencilAt } from "./differences.js";
import type { Pair } from "./lbfgs.js";
import { direction, gammaOf, withoutFixed, withPair, zeroed } from "./lbfgs.js";

// The iterations of L-BFGS, as batches of points whose costs it needs. A step is scored together with its gradient, in
// the hope that the step is good (Byrd, Schnabel and Shultz, 1988). A line search comes first only when that is in doubt.

/** How many lengths a line search tries at once. */
const TRIES = 8;
/** The shortest and the longest of those lengths: as multiples of p, and of the least or the greatest tried so far. */
const LENGTHS = { first: [1 / 16, 8], toward: [1 / 4, 3 / 2], shorter: [1e-4, 1 / 3], longer: [2, 256] };
const MOST_LINE_SEARCHES = 3;
/** On smooth ground most steps need no line search. So many in a row show a kink or a wall, along which it would creep. */
const MOST_IN_A_ROW = 12;
/** A step is taken if it has this share of the best gain on its line. Another would cost a second gradient. */
const GOOD_ENOUGH = 0.3;
/** After a step within this factor of p that meets Wolfe's conditions with c₂, the next p is tried with no line search. */
const NEARLY_WHOLE = 2;
const C2 = 0.9;
/** With no curvature known, p spans this share of the box. */
const BLIND_STEP = 1 / 8;
/** The costs of this many iterates are kept. It takes about as many to pay. */
export const WINDOW = 10;

/** Points to be scored before the search can go on: lengths α along p, or a stencil at one length. */
export interface Batch {
  readonly alphas: readonly number[];
  readonly stencil?: Stencil;
  /** Infinity until it is known, and for good if the child was turned away as a copy. */
  readonly costs: Float64Array;
  bred: number;
}

interface LinePoint {
  readonly alpha: number;
  readonly cost: number;
}

export interface Iteration {
  /** The sides of real numbers. All others stay as they are. */
  readonly reals: readonly number[];
  /** The iterate, its cost, its gradient once that is known, and the direction of the search. */
  x: Point;
  f: number;
  g: Float64Array | undefined;
  p: Float64Array;
  pairs: readonly Pair[];
  /** Gradients are divided by this typical difference of costs, so that their squares cannot overflow. */
  readonly unit: number;
  /** The inverse of the curvature, as far as it is known. It sets the length of the differences. */
  gamma: number;
  isCentral: boolean;
  /** What is known along p, and how many line searches that took. */
  line: LinePoint[];
  lineSearches: number;
  /** How many line searches there have been since a step was taken with none. */
  searchesInARow: number;
  batch: Batch;
  /** The costs of the latest iterates, oldest first. */
  recent: number[];
  hasStalled: boolean;
}

/** Where the iterations begin. */
export interface Origin {
  readonly x: Point;
  readonly f: number;
  /** The costs of some other points. With no gradient yet, their least difference from f stands for the curvature. */
  readonly otherCosts: readonly number[];
  /** A point toward which the first line search goes, before any gradient. */
  readonly toward?: Point;
}

/** `width` is the least size of a generation. Central differences cost nothing if it has room for them. */
export function firstIteration(box: Box, { x, f, otherCosts, toward }: Origin, width: number): Iteration {
  const reals = [...box.sides.keys()].filter((i) => box.sides[i].grain === 0);
  const gaps = otherCosts.map((cost) => cost - f).filter((gap) => gap > 0);
  const leastGap = gaps.reduce((least, gap) => Math.min(least, gap), Math.abs(f) || Infinity);
  const p = box.map(({ grain }, i) => (toward && grain === 0 ? toward[i] - x[i] : 0));
  const state: Iteration = {
    ...{ reals, x, f, g: undefined, p, pairs: [], unit: leastGap < Infinity ? leastGap : 1, gamma: 1 },
    ...{ isCentral: 2 * reals.length < width, line: [], lineSearches: 0, searchesInARow: 0 },
    ...{ batch: lineBatch(LENGTHS.toward, 1), recent: [], hasStalled: false },
  };
  if (toward) askLine(state, LENGTHS.toward);
  else askGradient(state, box, 0);
  return state;
}

/** x + α p, within the bounds. */
export function along({ x, p }: Iteration, box: Box, alpha: number): Point {
  return box.map(({ min, max }, i) => clamp(x[i] + alpha * p[i], min, max));
}

/** Takes the costs of a complete batch, and asks for the next. */
export function advance(state: Iteration, box: Box): void {
  const { alphas, stencil, costs } = state.batch;
  const gain = state.f - costs[0];
  const bestGain = state.line.reduce((most, { cost }) => Math.max(most, state.f - cost), 0);
  if (stencil && (alphas[0] === 0 || (gain > 0 && gain >= GOOD_ENOUGH * bestGain)))
    takeStep(state, box, stencil);
  else {
    state.line.push(...alphas.map((alpha, k) => ({ alpha, cost: costs[k] })));
    // A parabola that has misled once is not asked again.
    chooseLength(state, box, !stencil || state.lineSearches === 0);
  }
  state.hasStalled ||= state.searchesInARow > MOST_IN_A_ROW;
}

function lineBatch([shortest, longest]: readonly number[], unit: number): Batch {
  const alphas = tabulate(TRIES, (k) => unit * shortest * (longest / shortest) ** (k / (TRIES - 1)));
  return { alphas, costs: new Float64Array(TRIES).fill(Infinity), bred: 0 };
}

function askLine(state: Iteration, lengths: readonly number[], unit = 1): void {
  state.lineSearches++;
  state.searchesInARow++;
  state.batch = lineBatch(lengths, unit);
}

function askGradient(state: Iteration, box: Box, alpha: number): void {
  const { f, g, recent, reals, isCentral } = state;
  const known = alpha === 0 ? f : state.line.find((point) => point.alpha === alpha)?.cost;
  // A score that happens to pass through 0 is no more exact than those before it.
  const size = Math.max(Math.abs(known ?? f), recent[recent.length - 2] - f || 0);
  const reach = Math.sqrt((size / state.unit) * state.gamma);
  const stencil = stencilAt(along(state, box, alpha), box, reach, { reals, isCentral, isTest: !g });
  const costs = new Float64Array(sizeOf(stencil)).fill(Infinity);
  costs[0] = known ?? Infinity;
  state.batch = { alphas: [alpha], stencil, costs, bred: known === undefined ? 0 : 1 };
}

/** The lowest point of the parabola through three, if it lies between the outer ones. */
function vertexOf(a: LinePoint, b: LinePoint, c: LinePoint): number {
  const [u, v] = [(b.alpha - a.alpha) * (b.cost - c.cost), (b.alpha - c.alpha) * (b.cost - a.cost)];
  const vertex = b.alpha - ((b.alpha - a.alpha) * u - (b.alpha - c.alpha) * v) / (2 * (u - v));
  return vertex > a.alpha && vertex < c.alpha ? vertex : b.alpha;
}

/** Asks for the gradient at the best length on the line, or for more lengths if the best is at an end. */
function chooseLength(state: Iteration, box: Box, interpolates: boolean): void {
  const line = [{ alpha: 0, cost: state.f }, ...state.line].sort((a, b) => a.alpha - b.alpha);
  const k = line.reduce((best, { cost }, i) => (cost < line[best].cost ? i : best), 0);
  const [before, best, after] = [line[k - 1], line[k], line[k + 1]];
  const maySearch = state.g !== undefined && state.lineSearches < MOST_LINE_SEARCHES;
  if (maySearch && !before) askLine(state, LENGTHS.shorter, after.alpha);
  else if (maySearch && !after) askLine(state, LENGTHS.longer, best.alpha);
  else if (!before) recover(state, box);
  else askGradient(state, box, after && interpolates ? vertexOf(before, best, after) : best.alpha);
}

/** Nothing along p is better, so the gradient is inexact, or the pairs mislead, or x is a minimum. */
function recover(state: Iteration, box: Box): void {
  if (!state.g || !state.isCentral) {
    state.isCentral ||= state.g !== undefined;
    askGradient(state, box, 0);
  } else if (state.pairs.length > 0) {
    state.pairs = [];
    chooseDirection(state, box, state.g, false);
  } else state.hasStalled = true;
}

/** Moves x to the stencil's centre, and learns from the gradient there. */
function takeStep(state: Iteration, box: Box, stencil: Stencil): void {
  const { batch, g: earlier } = state;
  const [alpha, x, f] = [batch.alphas[0], stencil.centre, batch.costs[0]];
  const slopes = gradientOf(stencil, batch.costs, box);
  const g = slopes.map((slope) => slope / state.unit);
  let isTrusted = false;
  if (alpha > 0 && earlier) {
    const [s, y] = [x.map((entry, i) => entry - state.x[i]), g.map((entry, i) => entry - earlier[i])];
    state.pairs = withPair(state.pairs, { s, y });
    if (gammaOf({ s, y }) > 0) state.gamma = gammaOf({ s, y });
    if (state.lineSearches === 0) state.searchesInARow = 0;
    isTrusted =
      Math.abs(dot(g, s)) < C2 * Math.abs(dot(earlier, s)) && Math.max(alpha, 1 / alpha) < NEARLY_WHOLE;
  }
  Object.assign(state, { x, f, g, recent: [...state.recent, f].slice(-WINDOW) });
  if (stencil.isTest && !isSmooth(stencil, batch.costs, slopes)) state.hasStalled = true;
  else chooseDirection(state, box, g, isTrusted);
}

function chooseDirection(state: Iteration, box: Box, g: Float64Array, isTrusted: boolean): void {
  const [{ x, reals }, { sides }] = [state, box];
  const fixed = reals.filter((i) => (g[i] > 0 ? x[i] <= sides[i].min : x[i] >= sides[i].max));
  const pairs = withoutFixed(state.pairs, fixed);
  const p = direction(zeroed(g, fixed), pairs);
  const span = p.reduce((most, entry, i) => Math.max(most, Math.abs(entry) / sides[i].width), 0);
  // No step is longer than the box.
  const scale = pairs.length === 0 ? BLIND_STEP / span : Math.min(1, 1 / span);
  Object.assign(state, { p: p.map((entry) => scale * entry), line: [], lineSearches: 0 });
  if (!reals.some((i) => Math.abs(state.p[i]) > resolutionAt(x[i], sides[i]))) state.hasStalled = true;
  else if (isTrusted) askGradient(state, box, 1);
  else askLine(state, LENGTHS.first);
}
