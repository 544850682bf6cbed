import { clamp } from "../../support/numbers.js";
import type { Descent } from "./descent.js";
import { hasBottomed, isSteep, newDescent, temperaturesAfter } from "./descent.js";
import { temperatureAt } from "./metropolis.js";
import type { Pricing } from "./price.js";

/**
 * `descentShare`: a descent that has not ended by this share of the time gives way to the cooling.
 * `roomForAnother`: a cooling takes all the time that is left, unless that is this many times what it wanted.
 * `fall`: T ends at this share of T₀, or at the size of the usual step if that is less.
 * Under constraints a restart must find the price and feasibility again, and the answer comes only once T is low.
 */
const UNPRICED = { descentShare: 0.2, roomForAnother: 3, fall: 0.3 };
const PRICED = { descentShare: 0.1, roomForAnother: 8, fall: 0.04 };
/** T₀ is lowered by this after a spell in which the walk had melted, and recovers over four spells. */
const CHILL = 0.85;
const RECOVERY = CHILL ** -0.25;
const DEEPEST_CHILL = 0.2;
/** A spell is as long as the descent was, unless a cooling would then have fewer than this. */
const LEAST_SPELLS = 40;
/** While nothing is feasible, T keeps to the lapses for each score that mend violations best: ever fewer. */
const FIRST_LAPSE_RATE = 0.003;
const LAST_LAPSE_RATE = 0.0001;
/** The e-folds by which T may rise over a cooling to do so, and the share at the end that cools regardless. */
const THAW_SPEED = 10;
const LAST_SHARE = 0.1;
/** The usual step is a running geometric mean, which a few huge steps do not sway. */
const STEP_LEARNING_RATE = 0.05;
const MOST_STEP_RATIO = 10;

/** The course of a round's temperature: 0 during a descent, and then falling from what the descent found fitting. */
export interface Schedule {
  /** Scores so far. All times are counted in these. */
  age: number;
  readonly descent: Descent;
  cooling: Cooling | undefined;
  T: number;
  /** The usual size of the steps that are accepted, or 0. */
  usualStep: number;
  isOver: boolean;
}

interface Cooling {
  readonly from: number;
  readonly until: number;
  /** T₀ for each level of the score. They share the time equally. */
  readonly temperatures: number[];
  /** From 0 to the number of levels. */
  progress: number;
  /** The cost at which the descent ended, and the least of the present spell. */
  readonly bottom: number;
  least: number;
  spellFrom: number;
  /** The factor by which T₀ has been corrected. */
  correction: number;
}

export interface Limits {
  /** A descent is not judged before this age. */
  readonly leastDescent: number;
  /** The length of the cooling, in lengths of the descent. */
  readonly effort: number;
  /** The scores that the round may still spend. */
  readonly room: number;
}

export function newSchedule(): Schedule {
  return { age: 0, descent: newDescent(), cooling: undefined, T: 0, usualStep: 0, isOver: false };
}

export function noteAccepted(schedule: Schedule, size: number): void {
  const usual = schedule.usualStep || size;
  const ratio = clamp(size / usual, 1 / MOST_STEP_RATIO, MOST_STEP_RATIO);
  schedule.usualStep = usual * (1 + STEP_LEARNING_RATE * Math.log(ratio));
}

function beginCooling(
  { age, descent }: Schedule,
  cost: number,
  isPriced: boolean,
  { leastDescent, effort, room }: Limits,
): Cooling | undefined {
  const { descentShare, roomForAnother } = isPriced ? PRICED : UNPRICED;
  const isLate = age >= descentShare * (age + room);
  const isCutShort = effort > 0 && (room <= 0 || (isLate && !isSteep(descent, age)));
  if (!isCutShort && !(age >= leastDescent && hasBottomed(descent, age))) return undefined;
  // Under a time limit the room is a guess, so a cooling that takes it all allows for more.
  const length = roomForAnother * effort * age < room ? effort * age : effort && 2 * room;
  return {
    ...{
      from: age,
      until: age + length,
      progress: 0,
      bottom: cost,
      least: Infinity,
      spellFrom: age,
      correction: 1,
    },
    temperatures: temperaturesAfter(descent, age, isPriced),
  };
}

/** A walk that stays above where the descent ended has melted, and is no better than a new start. */
function chillIfMelted(cooling: Cooling, cost: number, age: number, length: number): void {
  cooling.least = Math.min(cooling.least, cost);
  if (age - cooling.spellFrom < Math.min(cooling.from, length / LEAST_SPELLS)) return;
  const factor = cooling.least > cooling.bottom ? CHILL : RECOVERY;
  cooling.correction = clamp(cooling.correction * factor, DEEPEST_CHILL, 1);
  cooling.spellFrom = age;
  cooling.least = Infinity;
}

/** The last violations are mended only by way of new ones, so T rises when the walker has stopped making any. */
function thaw(cooling: Cooling, lapses: number, scores: number, left: number, length: number): void {
  const rate = temperatureAt(1 - left / length, FIRST_LAPSE_RATE, LAST_LAPSE_RATE);
  const factor = Math.exp((THAW_SPEED * (scores - lapses / rate)) / length);
  cooling.correction = Math.max(1, cooling.correction * factor);
}

/** Follows a generation of so many `scores`, which left the walker at this `cost`. */
export function advanceSchedule(
  schedule: Schedule,
  scores: number,
  cost: number,
  pricing: Pricing,
  limits: Limits,
): void {
  const isPriced = pricing.trades > 0;
  schedule.age += scores;
  schedule.cooling ??= beginCooling(schedule, cost, isPriced, limits);
  const { age, cooling, usualStep } = schedule;
  if (cooling === undefined) return;
  const { temperatures } = cooling;
  const left = Math.min(cooling.until - age, limits.room);
  const length = age - cooling.from + left;
  schedule.isOver = left <= 0;
  if (schedule.isOver) return;

  if (!isPriced) chillIfMelted(cooling, cost, age, length);
  if (isPriced && !pricing.hasSeenFeasible && left > LAST_SHARE * length)
    thaw(cooling, pricing.lapses, scores, left, length);
  else cooling.progress += Math.min(1, scores / left) * (temperatures.length - cooling.progress);

  const lowest = temperatures.length - 1;
  const level = Math.min(Math.floor(cooling.progress), lowest);
  // A descent that saw only a plateau gave no scale. The first steps off it do.
  temperatures[level] ||= usualStep / 2;
  const T0 = temperatures[level] * cooling.correction;
  const finest = (level === lowest && usualStep) || Infinity;
  const Tend = Math.min(T0, (isPriced ? PRICED : UNPRICED).fall * temperatures[level], finest);
  schedule.T = pricing.ignoresCost ? 0 : temperatureAt(cooling.progress - level, T0, Tend);
}
