import type { Goal, RawScore } from "../../core/members.js";
import { clamp } from "../../support/numbers.js";

/** Scores that differ by less than this share differ only by rounding. */
const ROUNDING = 1e-13;
/** How fast the price moves, for each evaluation. A price that swings widely spoils the walk. */
const PRICE_GAIN = 0.002;
/** On a small budget it moves faster, or it would not find its level in time. */
const PRICE_GAIN_IN_A_RUN = 20;
/** The price stays within this factor of its first value, so that it can come back. */
const PRICE_RANGE = 1e4;

/** How much worse one score is than another, in each of its parts. */
export type Rise = readonly [cost: number, violation: number, ...unknown[]];

/** How the two parts of a score add up to the one energy that Metropolis's test needs. */
export interface Pricing {
  /** Only the violation counts. */
  readonly ignoresCost: boolean;
  /** The share of its time that the walker is to be feasible. */
  readonly feasibleShare: number;
  /** The price begins at this many times what the first trade suggests. */
  readonly markup: number;
  /** What a unit of violation costs. It is Infinity until a move has changed both parts. */
  price: number;
  firstPrice: number;
}

function gap(from: number, to: number): number {
  return from === to || Math.abs(to - from) < ROUNDING * Math.abs(from) ? 0 : to - from;
}

export function riseBetween(from: RawScore<number>, to: RawScore<number>, goal: Goal): Rise {
  const cost = gap(from.fitness, to.fitness);
  return [goal === "minimize" ? cost : 0 - cost, gap(from.violation, to.violation)];
}

export function energyOf(rise: Rise, { ignoresCost, price }: Pricing): number {
  if (ignoresCost) return rise[1];
  const fine = rise[1] && rise[1] * price;
  return Number.isFinite(fine) ? rise[0] + fine : fine;
}

/** Call it before a move is tested: the first that changes both parts of the score sets the price. */
export function noteTrade(pricing: Pricing, rise: Rise): void {
  const ratio = pricing.markup * Math.abs(rise[0] / rise[1]);
  if (pricing.price < Infinity || pricing.ignoresCost || !(ratio > 0)) return;
  pricing.price = ratio;
  pricing.firstPrice = ratio;
}

/**
 * Violation gets dearer while the walker is infeasible and cheaper while it is not (Gendreau, Hertz and Laporte,
 * 1994). That holds the walker at the border, where the best answers lie, and lets it cut through the far side.
 */
export function adjustPrice(
  pricing: Pricing,
  isFeasible: boolean,
  evaluations: number,
  budget: number,
): void {
  const { price, firstPrice } = pricing;
  const pull = pricing.feasibleShare - Number(isFeasible);
  const factor = Math.exp(
    Math.min(0.2, Math.max(PRICE_GAIN, PRICE_GAIN_IN_A_RUN / budget) * evaluations) * pull,
  );
  pricing.price = clamp(price * factor, firstPrice / PRICE_RANGE, firstPrice * PRICE_RANGE);
}
