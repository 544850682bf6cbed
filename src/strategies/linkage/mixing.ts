import type { Context } from "../../core/context.js";
import { comparator } from "../../core/members.js";
import type { Problem, Strategy } from "../../core/strategy.js";
import type { Genes } from "../../genome/genes.js";
import type { Random } from "../../random/random.js";
import { keepBest } from "../../reduction/keep-best.js";
import { firstMember, producing } from "../slots.js";
import { advance, type Climber, changeOneGene, newClimber, sweepLength } from "./climber.js";
import { borrow, type Level, promote } from "./pyramid.js";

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
  const { encoding, leastChildren, busySlots } = problem;
  const sweep = sweepLength(encoding);
  const width = Math.max(Math.min(CLIMBERS, leastChildren), busySlots);

  /** The climber's next child; none when it has passed the top of the pyramid. */
  function nextTry(climber: Climber, state: Mixing, random: Random): Genes | undefined {
    const { pyramid } = state;
    let child = climber.joined;
    climber.joined = undefined;
    while (child === undefined && climber.height < pyramid.length) {
      const { id, height, tries, gainedAt, genome } = climber;
      state.needsMoreSweeps ||= height < 0 && gainedAt > sweep;
      const isThorough = isAlone && (state.needsMoreSweeps || id % CLIMBERS === 0);
      if (height < 0 && tries < sweep + (isThorough ? gainedAt : 0)) child = changeOneGene(climber, encoding);
      else if (height >= 0 && tries < pyramid[height].tree.groups.length)
        child = borrow(genome, pyramid[height], tries, random);
      else {
        if (height < 0 || gainedAt > 0) promote(pyramid, height + 1, genome, random);
        Object.assign(climber, { height: height + 1, tries: -1, gainedAt: 0 });
      }
      climber.tries++;
    }
    return child;
  }

  function breed(state: Mixing, context: Context): Genes {
    const { climbers } = state;
    const place = state.turn++ % width;
    let child = climbers[place] && nextTry(climbers[place], state, context.random);
    if (child === undefined) {
      const id = state.launched++;
      const member = isAlone && id < width ? context.population[id] : undefined;
      child = (member ? member.genome : problem.draw(context)) as Genes;
      climbers[place] = newClimber(id, child, context.random);
    }
    context.label(LINKAGE_GA, climbers[place].id);
    return child;
  }

  return {
    name: LINKAGE_GA,
    founders: leastChildren,
    start: () => ({ pyramid: [], climbers: [], launched: 0, turn: 0, needsMoreSweeps: false }),
    operators: (state, context) => ({
      name: LINKAGE_GA,
      populationSize: Math.min(CLIMBERS, leastChildren),
      childCount: leastChildren,
      // A climber must hear of each try, even one that another has made.
      distinct: false,
      selection: firstMember,
      crossover: producing(() => breed(state, context)),
      reduction: keepBest,
    }),
    update({ climbers }, children, { goal }) {
      for (const climber of climbers) {
        const own = children.filter(({ labels }) => labels?.[LINKAGE_GA] === climber.id);
        advance(climber, own, comparator(goal));
      }
    },
  };
}
