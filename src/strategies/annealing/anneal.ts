import type { RawScore, Scored } from "../../core/members.js";
import type { Move } from "../../core/space.js";
import type { Problem, Strategy, StrategyContext } from "../../core/strategy.js";
import { fillUp, firstMember, producing } from "../slots.js";
import { changeBetween } from "./change.js";
import type { Experience, Step } from "./proposals.js";
import { newExperience, Proposer, remember } from "./proposals.js";
import type { Thermostat } from "./thermostat.js";
import { heightOf, newThermostat, regulate, riseBetween, weigh } from "./thermostat.js";

const NAME = "annealing";
const MAX_COPIES = 30;
const HOT = 0.1;
const COLD = 0.01;
const QUENCH = 0.97;
const GROW = 0.15;
const SHRINK = 0.6;

/** One cooling. */
export interface Round {
  readonly evaluations: number;
  /** It begins at a new start, not at the best member. */
  readonly isFresh: boolean;
  readonly heat: number;
}

interface Trial {
  readonly step: Step | undefined;
  readonly base: number;
  readonly from: RawScore<number> | undefined;
  readonly allowance: number;
}

interface Walk {
  readonly startedAt: number;
  readonly heat: Thermostat;
  readonly experience: Experience;
  readonly trials: Map<number, Trial>;
  lastId: number;
  walker: { readonly birth: number; readonly id: number } | undefined;
  awaitsStart: boolean;
  pending: { readonly step: Step; readonly height: number }[];
  depth: number;
}

function idOf(member: Scored): number {
  return member.labels?.[NAME] ?? 0;
}

function bestOf(members: readonly Scored[], { compare }: StrategyContext): Scored {
  return members.reduce((best, member) => (compare(member, best) < 0 ? member : best));
}

function walkerOf({ walker }: Walk, context: StrategyContext): Scored {
  const { population } = context;
  return (
    population.find((member) => member.birth === walker?.birth && idOf(member) === walker.id) ??
    bestOf(population, context)
  );
}

export function anneal(problem: Problem, moves: readonly Move<unknown>[], round: Round): Strategy<Walk> {
  const proposer = new Proposer(moves);
  const { known, leastChildren, busySlots } = problem;

  const breeder = (walk: Walk, context: StrategyContext): (() => unknown) => {
    let base: { genome: unknown; id: number; score?: RawScore<number> } | undefined;
    const enter = (trial: Trial): number => {
      walk.trials.set(++walk.lastId, trial);
      context.label(NAME, walk.lastId);
      return walk.lastId;
    };
    return () => {
      if (walk.awaitsStart) return known.length > 0 ? context.random.pick(known) : problem.draw(context);
      if (base === undefined) {
        const walker = walkerOf(walk, context);
        const { fitness, violation } = walker;
        base = { genome: walker.genome, id: idOf(walker), score: { fitness, violation } };
        proposer.prepare(walk.experience, context);
        let { genome } = walker;
        let [made, allowance] = [0, 0];
        for (const { step, height } of walk.pending.splice(0)) {
          if (made + 1 > walk.depth && (made > 0 || height >= 0)) break;
          const next = proposer.make(genome, step.move, step.ticket);
          if (changeBetween(genome, next) !== step.change) continue;
          genome = next;
          made++;
          allowance += height;
        }
        if (made > 0) {
          const id = enter({ step: undefined, base: made, from: undefined, allowance });
          if (walk.depth >= 1 && busySlots === 0) base = { genome, id };
          return genome;
        }
      }
      const { genome, move, ticket, change } = proposer.propose(
        base.genome,
        walk.experience,
        walk.heat,
        context,
      );
      enter({ step: { move, ticket, change }, base: base.id, from: base.score, allowance: 0 });
      return genome;
    };
  };

  const advance = (walk: Walk, children: readonly Scored[], context: StrategyContext): Scored => {
    const { heat, experience, trials } = walk;
    const { goal, random } = context;
    const used = context.evaluations - walk.startedAt;
    const progress = used / Math.min(round.evaluations, used + context.evaluationsLeft());
    const target = round.heat * HOT * (COLD / HOT) ** progress;
    const passes = (height: number): boolean =>
      height <= 0 || (progress < QUENCH && random.chance(Math.exp(-height)));
    heat.ignoresCost = context.leaders[0].violation > 0;
    let walker = walkerOf(walk, context);
    let draft: Scored | undefined;
    const passed = [];
    for (const child of children) {
      const trial = trials.get(idOf(child));
      trials.delete(idOf(child));
      if (trial === undefined) continue;
      const { step } = trial;
      if (step === undefined) {
        draft = child;
        const holds = passes(
          heightOf(riseBetween(walker, child, goal), heat) - Math.max(0, trial.allowance) - 1e-9,
        );
        if (holds) walker = child;
        walk.depth = holds
          ? Math.max(walk.depth, Math.min(walk.depth, trial.base + 1) * (1 + GROW) + 0.05)
          : Math.min(walk.depth, trial.base + 1) * SHRINK;
        continue;
      }
      const from = trial.from ?? draft ?? walker;
      const rise = riseBetween(from, child, goal);
      regulate(heat, rise, target);
      const height = heightOf(rise, heat);
      const hasPassed = passes(height);
      remember(experience, step, rise, height, hasPassed);
      const isCurrent = trial.base === idOf(walker);
      if (isCurrent ? hasPassed : height < 0)
        passed.push({
          child,
          step,
          height,
          isCurrent,
          level: heightOf(riseBetween(walker, child, goal), heat),
        });
    }
    passed.sort((a, b) => a.level - b.level || 0);
    const [first] = passed;
    if (first && (first.isCurrent || first.level <= 0)) {
      walker = first.child;
      passed.shift();
    }
    walk.pending = passed.map(({ step, height }) => ({ step, height }));
    weigh(heat, walker.violation === 0, children.length);
    for (const id of trials.keys()) if (id <= walk.lastId - 20 * busySlots) trials.delete(id);
    return walker;
  };

  return {
    name: NAME,
    founders: leastChildren,
    start: (context) => ({
      startedAt: context.evaluations,
      heat: newThermostat(context.leaders[0].violation > 0),
      experience: newExperience(moves, context),
      trials: new Map(),
      lastId: 0,
      walker: undefined,
      awaitsStart: round.isFresh,
      pending: [],
      depth: 2,
    }),
    operators: (walk, context) => ({
      name: NAME,
      populationSize: 2,
      childCount: leastChildren,
      maxCopies: MAX_COPIES,
      selection: firstMember,
      crossover: producing(breeder(walk, context)),
      reduction: (pool, count) => {
        const children = pool.slice(context.population.length);
        const walker =
          walk.awaitsStart && children.length > 0
            ? bestOf(children, context)
            : advance(walk, children, context);
        walk.awaitsStart = false;
        walk.walker = { birth: walker.birth, id: idOf(walker) };
        const best = bestOf(pool, context);
        return fillUp(best === walker ? [walker] : [walker, best], pool, count, context);
      },
    }),
  };
}
