import type { Scored } from "../../core/members.js";
import { costOf } from "../../core/members.js";
import type { StrategyContext } from "../../core/strategy.js";
import { noteStep } from "./descent.js";
import { type Guide, noteHeight, type Step } from "./guide.js";
import { type AcceptedStep, type Backlog, noteMerge } from "./merge.js";
import { accepts } from "./metropolis.js";
import { countTry, type MoveShares } from "./move-shares.js";
import { energyOf, noteTrade, noteVerdict, type Pricing } from "./price.js";
import { noteAccepted, type Schedule } from "./schedule.js";

/** A difference is rounding if it is below this share of the score, and this share of the greatest that was seen. */
const ROUNDING = 1e-13;
const NEGLIGIBLE = 1e-9;
/** A merge's steps have been accepted already. This allows for the rounding in their sum. */
const MERGE_ALLOWANCE = 1.001;

/** A scored point. */
export interface Place {
  readonly cost: number;
  readonly violation: number;
  readonly key: number;
}

/** The note on a neighbour. It has no place to come `from` if it was made on the generation's merge. */
export interface NeighbourNote {
  readonly step: Step;
  readonly from: Place | undefined;
}

export interface MergeNote {
  readonly step: undefined;
  readonly stepCount: number;
  /** What its steps rose by, one at a time. */
  readonly ΔE: number;
}

/** The state of one round. */
export interface Walk {
  /** x: where the walker stands, and its genome as a checkpoint stores it. Both are absent until it has a start. */
  place: Place | undefined;
  genome: { readonly data: unknown } | undefined;
  /** The best place that it has had. */
  record: Place | undefined;
  greatestΔcost: number;
  /** How many moves a child has beyond the first, on average. */
  extraMoves: number;
  /** Scores since its violation last fell. */
  stuckFor: number;
  readonly schedule: Schedule;
  readonly pricing: Pricing;
  readonly backlog: Backlog;
  readonly guide: Guide;
  readonly moveShares: MoveShares;
}

/** A child that the walker could move to, and by how much that would lower its energy. */
interface Option extends AcceptedStep {
  readonly child: Scored;
  readonly drop: number;
  readonly isNeighbour: boolean;
}

export function placeOf(member: Scored, { goal }: StrategyContext): Place {
  return { cost: costOf(member, goal), violation: member.violation, key: member.key };
}

export function isBetter(a: Place, b: Place): boolean {
  return a.violation === b.violation ? a.cost < b.cost : a.violation < b.violation;
}

/** Two equal infinities differ by nothing, and so do two sums of the same terms in another order. */
function difference(from: number, to: number, greatest = Infinity): number {
  const size = Math.abs(to - from);
  return from === to || (size < ROUNDING * Math.abs(from) && size < NEGLIGIBLE * greatest) ? 0 : to - from;
}

function energyBetween(from: Place, to: Place, { pricing, greatestΔcost }: Walk): number {
  const Δcost = difference(from.cost, to.cost, greatestΔcost);
  return energyOf(Δcost, difference(from.violation, to.violation), pricing);
}

/**
 * Puts each child to Metropolis's test, and returns the one that the walker moves to, if any. The other accepted steps
 * go to the backlog.
 */
export function judge(walk: Walk, paid: readonly Scored[], context: StrategyContext): Scored | undefined {
  const { repeats, random } = context;
  const children = repeats.length > 0 ? paid.concat(repeats) : paid;
  let here = walk.place as Place;
  let next: Scored | undefined;

  let merge: Place | undefined;
  for (const child of children) {
    const note = child.note as NeighbourNote | MergeNote | undefined;
    if (!note || note.step) continue;
    merge = placeOf(child, context);
    // Only what the interference of its steps adds is tested.
    const ΔE = energyBetween(here, merge, walk) - MERGE_ALLOWANCE * Math.max(0, note.ΔE);
    const holds = accepts(ΔE, walk.schedule.T, random);
    noteMerge(walk.backlog, note.stepCount, holds);
    if (!holds) continue;
    here = merge;
    next = child;
  }

  const options: Option[] = [];
  for (let i = 0; i < children.length; i++) {
    const child = children[i];
    const note = child.note as NeighbourNote | undefined;
    if (!note?.step) continue;
    const from = note.from ?? merge ?? here;
    const to = placeOf(child, context);
    const isNew = i < paid.length;
    const ΔE = testStep(walk, note.step, from, to, isNew, context);
    const isNeighbour = Object.is(from.key, here.key) && from.cost === here.cost;
    // New ground goes first. A step from elsewhere is worth making here only if it went down there.
    if (ΔE === undefined || (!isNew && options.length > 0) || !(isNeighbour || ΔE < 0)) continue;
    options.push({
      step: note.step,
      ΔE,
      child,
      isNeighbour,
      drop: Math.max(0, -energyBetween(here, to, walk)),
    });
  }
  // Only steps down are ranked. To prefer the smaller steps up would chill the walk.
  if (options.length > 1) options.sort((a, b) => b.drop - a.drop || 0);
  if (options.length > 0 && (options[0].isNeighbour || options[0].drop > 0)) next = options.shift()?.child;
  walk.backlog.steps = options.map(({ step, ΔE }) => ({ step, ΔE }));
  return next;
}

/** Metropolis's test of one step, from which every part of the walk learns. It returns ΔE if the step is accepted. */
function testStep(
  walk: Walk,
  step: Step,
  from: Place,
  to: Place,
  isNew: boolean,
  { random }: StrategyContext,
): number | undefined {
  const { pricing, schedule, guide, moveShares, record } = walk;
  if (to.key === from.key) {
    noteHeight(guide, step, Infinity);
    countTry(moveShares, step.move, undefined);
    return undefined;
  }
  const Δcost = difference(from.cost, to.cost, walk.greatestΔcost);
  const Δviolation = difference(from.violation, to.violation);
  if (Number.isFinite(Δcost)) walk.greatestΔcost = Math.max(walk.greatestΔcost, Math.abs(Δcost));
  noteTrade(pricing, Δcost, Δviolation);

  const { T, usualStep, descent, cooling } = schedule;
  const ΔE = energyOf(Δcost, Δviolation, pricing);
  const isAccepted = accepts(ΔE, T, random);

  noteVerdict(pricing, Δcost, Δviolation, isAccepted);
  // A descent has T = 0, so there a rise is measured against half a usual step, at which a walk would melt.
  noteHeight(guide, step, ΔE / Math.max(T, usualStep / 2));
  countTry(
    moveShares,
    step.move,
    isAccepted && isNew ? Math.abs(ΔE) / Math.max(T, usualStep) || 0 : undefined,
  );
  const size = Δviolation === 0 || pricing.usualΔcost === 0 ? ΔE : costPartOf(ΔE, Δcost);
  if (size !== 0 && Number.isFinite(size)) {
    if (isAccepted) noteAccepted(schedule, Math.abs(size));
    if (!cooling && (isNew || size > 0)) noteStep(descent, size);
  }
  if (!cooling && ΔE < 0 && record && isBetter(to, record)) descent.recordsAt.push(schedule.age);
  return isAccepted ? ΔE : undefined;
}

/** T must suit the barriers in the cost, as the price looks after violation. So a step counts only for that part. */
function costPartOf(ΔE: number, Δcost: number): number {
  return Math.sign(Δcost) === Math.sign(ΔE) ? Math.sign(ΔE) * Math.min(Math.abs(ΔE), Math.abs(Δcost)) : 0;
}
