import type { RawScore, Scored } from "../../core/members.js";
import type { Move } from "../../core/space.js";
import type { StrategyContext } from "../../core/strategy.js";
import type { Backlog, Draft } from "./backlog.js";
import { newBacklog, noteDraft } from "./backlog.js";
import type { Pricing } from "./energy.js";
import { energyOf, noteTrade, riseBetween } from "./energy.js";
import type { Experience, Step } from "./experience.js";
import { newExperience, remember, reward } from "./experience.js";
import type { Schedule } from "./schedule.js";
import { newSchedule, noteMove } from "./schedule.js";

export const ANNEALING = "annealing";

/** A step that is being scored. It was made on the walker, whose score it has, or else on the generation's draft. */
interface StepTrial {
  readonly step: Step;
  readonly baseId: number;
  readonly baseScore: RawScore<number> | undefined;
}

/** The state of one round. Its genomes are in the population. */
export interface Walk {
  readonly schedule: Schedule;
  readonly pricing: Pricing;
  readonly experience: Experience;
  readonly backlog: Backlog;
  /** The children that have not been judged, by the number in their label. */
  readonly trials: Map<number, StepTrial | Draft>;
  lastId: number;
  /** Which member walks, and the best score that it has had. Both are absent before the first generation. */
  walker: { readonly birth: number; readonly id: number } | undefined;
  record: RawScore<number> | undefined;
}

export function newWalk(
  moves: readonly Move<unknown>[],
  terms: Pick<Pricing, "ignoresCost" | "feasibleShare" | "markup">,
  context: StrategyContext,
): Walk {
  return {
    schedule: newSchedule(),
    pricing: { ...terms, price: Infinity, firstPrice: Infinity },
    experience: newExperience(moves, context.random),
    backlog: newBacklog(),
    trials: new Map(),
    lastId: 0,
    walker: undefined,
    record: undefined,
  };
}

export function idOf(member: Scored): number {
  return member.labels?.[ANNEALING] ?? 0;
}

/** Labels the child being bred. */
export function enter(walk: Walk, trial: StepTrial | Draft, context: StrategyContext): number {
  walk.trials.set(++walk.lastId, trial);
  context.label(ANNEALING, walk.lastId);
  return walk.lastId;
}

export function bestOf(members: readonly Scored[], { compare }: StrategyContext): Scored {
  return members.reduce((best, member) => (compare(member, best) < 0 ? member : best));
}

/** Where a migrant has taken the walker's place, the best member walks on. */
export function walkerOf({ walker }: Walk, context: StrategyContext): Scored {
  const { population } = context;
  const found = population.find((member) => member.birth === walker?.birth && idOf(member) === walker.id);
  return found ?? bestOf(population, context);
}

/** By how much a child beats the round's record, in the part of the score that the round is about. */
function gainOf(
  { record, pricing }: Walk,
  child: Scored,
  energy: number,
  { goal, leaders }: StrategyContext,
): number {
  if (!record) return 0;
  const [cost, violation] = riseBetween(record, child, goal);
  // A child of the draft owes part of its gain to the draft, so only its own step counts.
  if (pricing.ignoresCost) return Math.min(-violation, -energy);
  if (violation !== 0 || record.violation > leaders[0].violation) return 0;
  // At a border, a gain is the sum of several steps to and fro.
  return pricing.price < Infinity ? -cost : Math.min(-cost, -energy);
}

/** Puts each child to Metropolis's test, learns from it, and returns the member that walks on. */
export function judge(walk: Walk, children: readonly Scored[], context: StrategyContext): Scored {
  const { pricing, schedule, experience, trials, backlog } = walk;
  const { goal, random } = context;
  const energyBetween = (from: RawScore<number>, to: Scored): number =>
    energyOf(riseBetween(from, to, goal), pricing);
  const passes = (energy: number): boolean =>
    energy <= 0 || random.chance(Math.exp(-energy / schedule.temperature));

  let walker = walkerOf(walk, context);
  let draft: Scored | undefined;
  const passed = [];
  for (const child of children) {
    const trial = trials.get(idOf(child));
    trials.delete(idOf(child));
    if (trial === undefined) continue;
    if (!("step" in trial)) {
      // Its steps have passed already, so only what their interference adds is tested.
      const hasHeld = passes(energyBetween(walker, child) - 1.001 * Math.max(0, trial.energy));
      noteDraft(backlog, trial, hasHeld);
      draft = child;
      if (hasHeld) walker = child;
      continue;
    }
    const { step, baseId, baseScore } = trial;
    const rise = riseBetween(baseScore ?? draft ?? walker, child, goal);
    noteTrade(pricing, rise);
    const energy = energyOf(rise, pricing);
    const hasPassed = passes(energy);
    noteMove(schedule, energy, hasPassed, gainOf(walk, child, energy, context));
    remember(experience, step, rise);
    if (hasPassed) reward(experience, step, Math.abs(energy) / schedule.usualStep || 0);
    const isNeighbour = baseId === idOf(walker);
    if (isNeighbour ? hasPassed : energy < 0)
      passed.push({ child, step, energy, isNeighbour, drop: Math.max(0, -energyBetween(walker, child)) });
  }
  // Only steps down go first. To prefer the smaller steps up would chill the walk.
  passed.sort((a, b) => b.drop - a.drop || 0);
  const isTaken = passed.length > 0 && (passed[0].isNeighbour || passed[0].drop > 0);
  backlog.steps = passed.slice(Number(isTaken)).map(({ step, energy }) => ({ step, energy }));
  return isTaken ? passed[0].child : walker;
}
