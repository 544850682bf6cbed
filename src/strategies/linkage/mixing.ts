import type { Context } from "../../core/context.js";
import { comparator } from "../../core/members.js";
import type { Problem, Strategy } from "../../core/strategy.js";
import type { Genes } from "../../genome/genes.js";
import type { Random } from "../../random/random.js";
import { keepBest } from "../../reduction/keep-best.js";
import { firstMember, producing } from "../slots.js";
import { advance, type Climber, changeOneGene, newClimber, sweepLength } from "./climber.js";
import { borrow, type Level, promote } from "./pyramid.js";

// The parameter-less population pyramid, P3 (Goldman and Punch, 2014), is this:
//
//   repeat:  draw a genome, and hill-climb it one gene at a time       `launch`, and climber.ts
//            add it to level 0, unless the pyramid has it              pyramid.ts, `promote`
//            for each level, from the bottom up:
//              for each cluster of the level's tree, smallest first:   linkage-tree.ts
//                copy the cluster from a donor that differs there,     pyramid.ts, `borrow`
//                and keep the change unless it is worse                climber.ts, `advance`
//              if it has improved, add it to the next level            `nextTry`
//
// Our departures from it, each with its reason:
//
// 1. Several genomes climb at once, and one may have several tries out, so that a generation can be scored in parallel.
//    The gains of one generation are then tried together.
// 2. The hill climb is one sweep, and is repeated only where that has been seen to gain, which saves most of its cost.
// 3. A level's tree is rebuilt only when a tenth of its members are new, and a level has at most 1,000, to bound the time.
// 4. Genes need not be bits: a symbol tries every other, and an amount steps by powers of two.

export const LINKAGE_GA = "linkageGa";
/** More climbers at once would learn less from each other. With more children than this, each has several tries. */
const CLIMBERS = 8;
/** The tree takes time and memory in the square of the genes. */
export const MOST_LINKED_GENES = 4096;

export interface Mixing {
  readonly pyramid: Level[];
  readonly climbers: Climber[];
  launched: number;
  turn: number;
  /** Whether a climb has ever gained after its first sweep. */
  needsMoreSweeps: boolean;
}

/**
 * The pyramid of populations as the tuple. The population only keeps the best members. A search that stands `alone`
 * starts from them, and repeats its sweeps where that gains; one in a plan leaves both to the other stages.
 */
export function optimalMixing(problem: Problem, isAlone: boolean): Strategy<Mixing> {
  const { encoding, leastChildren, inFlight } = problem;
  const sweep = sweepLength(encoding);
  const width = Math.max(Math.min(CLIMBERS, leastChildren), inFlight);

  /** The climber's next child at its height, if it has any left. */
  function tryHere(climber: Climber, state: Mixing, random: Random): Genes | undefined {
    const { id, height, gainedAt, genome } = climber;
    if (height < 0) {
      state.needsMoreSweeps ||= gainedAt > sweep;
      const isThorough = isAlone && (state.needsMoreSweeps || id % CLIMBERS === 0);
      if (climber.tries >= sweep + (isThorough ? gainedAt : 0)) return undefined;
      return changeOneGene(climber, climber.tries++, encoding);
    }
    const level = state.pyramid[height];
    let child: Genes | undefined;
    while (!child && climber.tries < level.tree.groups.length)
      child = borrow(genome, level, climber.tries++, random);
    return child;
  }

  /** The climber's next child; none if it has passed the top, or must hear of its tries before it goes up. */
  function nextTry(climber: Climber, state: Mixing, context: Context): Genes | undefined {
    let child = climber.joined;
    climber.joined = undefined;
    while (!child && climber.height < state.pyramid.length) {
      child = tryHere(climber, state, context.random);
      if (child || climber.isOut) break;
      const height = climber.height + 1;
      if (height === 0 || climber.gainedAt > 0) promote(state.pyramid, height, climber.genome, context);
      Object.assign(climber, { height, tries: 0, gainedAt: 0 });
    }
    return child;
  }

  function launch(state: Mixing, place: number, context: Context): Genes {
    const id = state.launched++;
    const member = isAlone && id < width ? context.population[id] : undefined;
    const genome = (member ? member.genome : problem.draw(context)) as Genes;
    state.climbers[place] = newClimber(id, genome, context.random);
    // A member is turned away as a copy, so its score must come from here.
    if (member) state.climbers[place].score = { fitness: member.fitness, violation: member.violation };
    return genome;
  }

  /** The climbers take turns. A new one takes the place of one that has finished, or joins them if all must wait. */
  function breed(state: Mixing, context: Context): Genes {
    const { climbers } = state;
    for (let waiting = 0; ; waiting++) {
      const isFull = climbers.length >= width && waiting < climbers.length;
      const place = isFull ? state.turn++ % climbers.length : climbers.length;
      let child = climbers[place] && nextTry(climbers[place], state, context);
      if (!child && climbers[place]?.isOut) continue;
      child ??= launch(state, place, context);
      climbers[place].isOut = true;
      context.label(LINKAGE_GA, climbers[place].id);
      return child;
    }
  }

  return {
    start: () => ({ pyramid: [], climbers: [], launched: 0, turn: 0, needsMoreSweeps: false }),
    operators: (state, context) => ({
      name: LINKAGE_GA,
      populationSize: Math.min(CLIMBERS, leastChildren),
      childCount: leastChildren,
      selection: firstMember,
      crossover: producing(() => breed(state, context)),
      reduction: keepBest,
    }),
    update({ climbers }, scored, { goal, repeats }) {
      const children = [...scored, ...repeats];
      for (const climber of climbers) {
        const own = children.filter(({ labels }) => labels?.[LINKAGE_GA] === climber.id);
        advance(climber, own, comparator(goal));
      }
    },
  };
}
