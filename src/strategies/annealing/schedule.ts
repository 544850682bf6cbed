import { clamp } from "../../support/numbers.js";
import type { Descent } from "./descent.js";
import { hasBottomed, heatAfter, isSteep, newDescent, noteTry } from "./descent.js";

/** A descent that has not ended by this share of the time left gives way to the cooling. */
const DESCENT_SHARE = 0.2;
const PATIENT_DESCENT_SHARE = 0.5;
/** A cooling takes all the time that is left, unless that is this many times what it wanted. */
const ROOM_FOR_ANOTHER = 3;
/** The temperature falls to this share of its first value, or further if most steps are smaller than that. */
const FALL = 0.3;
/** From this share of a cooling on, no step goes up. */
const QUENCH = 0.96;
/** What warms a frozen walk, after each spell. */
const THAW = 1.15;
/** What cools a walk that has melted. */
const CHILL = 0.85;
const DEEPEST_CHILL = 0.2;
/** A spell is as long as the descent was, unless a cooling would then have fewer than this. */
const LEAST_SPELLS = 40;

/** The course of a round's temperature: none during a descent, then falling from what the descent found fitting. */
export interface Schedule {
  /** Evaluations so far. All times are counted in these. */
  age: number;
  readonly descent: Descent;
  cooling: Cooling | undefined;
  temperature: number;
  /** The usual size of the steps that are taken, or 0. */
  usualStep: number;
  isOver: boolean;
}

interface Cooling {
  readonly from: number;
  readonly length: number;
  heat: number;
  /** The level at which the descent ended. */
  readonly bottom: number;
  /** Corrections to the heat: one for the early part of the cooling, and one for the moment. */
  chill: number;
  boost: number;
  /** When the present spell began, and the lowest place of it and of the one before. */
  spellFrom: number;
  low: Place | undefined;
  lowBefore: Place | undefined;
}

/** Where the walker stands. */
export interface Place {
  /** Its cost, or Infinity if it is infeasible; in a search for feasibility, its violation. */
  readonly level: number;
  readonly key: number;
  /** It pays to be infeasible, so that it seldom shows how low it could stand. */
  readonly isPriced: boolean;
}

export interface Limits {
  /** A descent is not judged before this age. */
  readonly leastDescent: number;
  /** A descent is given longer, as when it drifts over the plateaus of a count of broken rules. */
  readonly isPatient: boolean;
  /** The length of the cooling, in lengths of the descent. */
  readonly effort: number;
  /** The evaluations that the round may still spend. */
  readonly room: number;
}

export function newSchedule(): Schedule {
  return { age: 0, descent: newDescent(), cooling: undefined, temperature: 0, usualStep: 0, isOver: false };
}

/** Learns from one move, which beat the round's record by `gain`. */
export function noteMove(schedule: Schedule, energy: number, hasPassed: boolean, gain: number): void {
  const size = Math.abs(energy);
  if (size === 0 || size === Infinity) return;
  if (!schedule.cooling) noteTry(schedule.descent, energy, gain, schedule.age);
  if (!hasPassed) return;
  // A running geometric mean, which a few huge steps do not sway.
  const usual = schedule.usualStep || size;
  schedule.usualStep = usual * (1 + 0.05 * Math.log(clamp(size / usual, 0.1, 10)));
}

function beginCooling(
  { age, descent }: Schedule,
  { level }: Place,
  { leastDescent, isPatient, effort, room }: Limits,
): Cooling | undefined {
  const isLate = age >= (isPatient ? PATIENT_DESCENT_SHARE : DESCENT_SHARE) * (age + room);
  const isCutShort = effort > 0 && (room <= 0 || (isLate && !isSteep(descent, age)));
  if (!isCutShort && !(age >= leastDescent && hasBottomed(descent, age, isPatient))) return undefined;
  // Under a time limit the room is a guess, so a cooling that takes it all allows for more.
  const length = ROOM_FOR_ANOTHER * effort * age < room ? effort * age : effort && 2 * room;
  const heat = heatAfter(descent, age);
  return {
    from: age,
    length,
    heat,
    bottom: level,
    chill: 1,
    boost: 1,
    spellFrom: age,
    low: undefined,
    lowBefore: undefined,
  };
}

/**
 * Judges the walk by its lowest place in each spell. If that is the same twice running, the walk is frozen and only
 * circles it. If it is above where the descent ended, the walk has melted and is no better than a new start.
 */
function correct(cooling: Cooling, place: Place, age: number, length: number): void {
  if (!cooling.low || place.level < cooling.low.level) cooling.low = place;
  if (age - cooling.spellFrom < Math.min(cooling.from, length / LEAST_SPELLS)) return;
  const { low, lowBefore, boost, chill } = cooling;
  const isFrozen = low.level === lowBefore?.level && Object.is(low.key, lowBefore.key);
  cooling.boost = isFrozen ? Math.min(1e9, boost * THAW) : Math.max(1, boost / Math.sqrt(THAW));
  const hasMelted = low.level > cooling.bottom && !place.isPriced;
  cooling.chill = clamp(hasMelted ? chill * CHILL : chill / CHILL ** 0.25, DEEPEST_CHILL, 1);
  Object.assign(cooling, { spellFrom: age, low: undefined, lowBefore: low });
}

export function advanceSchedule(schedule: Schedule, evaluations: number, place: Place, limits: Limits): void {
  schedule.age += evaluations;
  schedule.cooling ??= beginCooling(schedule, place, limits);
  const { age, cooling, usualStep } = schedule;
  if (cooling === undefined) return;
  // A descent that saw only a plateau gave no scale. The first steps off it do.
  cooling.heat ||= usualStep / 2;
  const spent = age - cooling.from;
  const left = Math.min(cooling.length - spent, limits.room);
  correct(cooling, place, age, spent + left);
  const progress = spent / (spent + left);
  const fall = Math.min(FALL, cooling.chill, usualStep / cooling.heat || FALL);
  schedule.isOver = left <= 0;
  schedule.temperature =
    left > 0 && progress < QUENCH
      ? cooling.boost * cooling.heat * cooling.chill ** (1 - progress) * fall ** progress
      : 0;
}
