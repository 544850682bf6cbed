import { blend, clamp } from "../../support/numbers.js";

// The price of violation follows the walker (after Gendreau, Hertz and Laporte, 1994). The lowest price that holds it
// near the border gives the smoothest ground, and lets it cut through the far side. Speeds are in e-folds of the price
// over a whole round, so that they suit any budget.

/** The first price is the ratio of cost to violation over this many moves. */
const FIRST_TRADES = 30;
/** The usual change of violation is a mean over about this many. */
const TRADES_REMEMBERED = 100;
/** Some violation is tolerated, unless no child has been feasible for this share of the round. */
const LOST_SHARE = 0.05;
/** How fast the price rises while there is too much violation, and falls while there is little. */
const RISE = 5;
const FALL = 40;
/** While the walker is lost, each generation with a lapse raises it as much as this many scores would. */
const SCORES_FOR_A_LAPSE = 50;
/** A violation that takes long to mend is not worth inviting: the price falls by at most this in the time of one. */
const FALL_IN_A_RETURN = 0.05;
const RETURNS_REMEMBERED = 5;
/** A price that swings widely spoils the walk, so one generation changes its logarithm by no more than these. */
const LEAST_CHANGE = -0.1;
const MOST_CHANGE = 0.2;

export interface Pricing {
  /** What a unit of violation costs. It is Infinity until a move has changed the violation. */
  price: number;
  /** How many moves have done so, and the usual sizes of their changes. */
  trades: number;
  usualΔcost: number;
  usualΔviolation: number;
  /** In this generation: verdicts that went for more violation, and those that went against a lower cost. */
  lapses: number;
  refusals: number;
  /** Scores since the last lapse, and since a child was last feasible. */
  sinceLapse: number;
  sinceFeasible: number;
  /** The scores that it usually takes an infeasible walker to find a feasible child. */
  returnTime: number;
  isFeasible: boolean;
  hasSeenFeasible: boolean;
  /** The budget is running out with nothing feasible, so only the violation counts. */
  ignoresCost: boolean;
}

export function newPricing(): Pricing {
  return {
    ...{ price: Infinity, trades: 0, usualΔcost: 0, usualΔviolation: 0, lapses: 0, refusals: 0 },
    ...{
      sinceLapse: 0,
      sinceFeasible: 0,
      returnTime: 0,
      isFeasible: true,
      hasSeenFeasible: false,
      ignoresCost: false,
    },
  };
}

/** ΔE. An infinite change of violation outweighs any cost. */
export function energyOf(Δcost: number, Δviolation: number, { price, ignoresCost }: Pricing): number {
  const fine = Δviolation && Δviolation * price;
  return Number.isFinite(fine) && !ignoresCost ? Δcost + fine : fine;
}

/** Learns the scales of cost and violation from a move, before it is judged. */
export function noteTrade(pricing: Pricing, Δcost: number, Δviolation: number): void {
  if (Δviolation === 0 || !Number.isFinite(Δcost + Δviolation)) return;
  const share = 1 / Math.min(++pricing.trades, TRADES_REMEMBERED);
  pricing.usualΔcost = blend(pricing.usualΔcost, Math.abs(Δcost), share);
  pricing.usualΔviolation = blend(pricing.usualΔviolation, Math.abs(Δviolation), share);
  if (pricing.trades <= FIRST_TRADES) pricing.price = pricing.usualΔcost / pricing.usualΔviolation || 1;
}

export function noteVerdict(pricing: Pricing, Δcost: number, Δviolation: number, isAccepted: boolean): void {
  if (Δviolation === 0) return;
  // The price must be ready for when the cost counts again.
  const passes = pricing.ignoresCost ? Δcost + pricing.price * Δviolation <= 0 : isAccepted;
  if (Δviolation > 0 === passes) pricing.lapses++;
  else if (Δcost < 0 && !passes) pricing.refusals++;
}

/** How a generation left the walker. */
export interface Position {
  readonly violation: number;
  readonly hasFeasibleChild: boolean;
  /** The generation's scores, those of the whole round, and the share of the round that is left. */
  readonly scores: number;
  readonly horizon: number;
  readonly shareLeft: number;
}

/**
 * The violation that is tolerated shrinks from about one move's worth to none as the round goes on. The price moves
 * only after verdicts that another price would have changed, so it cannot run away from where it matters.
 */
export function adjustPrice(pricing: Pricing, position: Position): void {
  const { violation, scores, horizon, shareLeft } = position;
  noteTime(pricing, position);
  const { lapses, refusals, sinceLapse, sinceFeasible, returnTime, hasSeenFeasible } = pricing;
  const trust = Math.max(0, 1 - sinceFeasible / (LOST_SHARE * horizon));
  const tolerated = pricing.usualΔviolation * shareLeft ** 2 * trust;
  const excess = Math.min(2, (violation && violation / tolerated) - 1);
  let change = 0;
  if (excess < 0 && refusals > 0)
    change =
      excess * scores * Math.min(FALL / horizon, FALL_IN_A_RETURN / Math.max(returnTime, sinceFeasible));
  else if (excess > 0 && lapses > 0)
    change =
      (excess * RISE * (sinceLapse + (hasSeenFeasible && trust > 0 ? 0 : SCORES_FOR_A_LAPSE))) / horizon;
  if (excess < 0 || lapses > 0) pricing.sinceLapse = 0;
  pricing.price *= Math.exp(clamp(change, LEAST_CHANGE, MOST_CHANGE));
  pricing.lapses = 0;
  pricing.refusals = 0;
}

function noteTime(pricing: Pricing, { violation, hasFeasibleChild, scores }: Position): void {
  pricing.sinceLapse += scores;
  pricing.sinceFeasible += scores;
  if (hasFeasibleChild || violation === 0) {
    if (!pricing.isFeasible)
      pricing.returnTime = blend(pricing.returnTime, pricing.sinceFeasible, 1 / RETURNS_REMEMBERED);
    pricing.sinceFeasible = 0;
    pricing.hasSeenFeasible = true;
  }
  pricing.isFeasible = violation === 0;
}
