import type { Context } from "../../core/context.js";
import type { Member } from "../../core/members.js";
import type { StrategyContext } from "../../core/strategy.js";
import type { Tour } from "../cycle.js";
import { ROUNDING } from "../exact-sum.js";
import type { NeighbourLists } from "../neighbours/neighbour-lists.js";
import { Child } from "./child.js";
import { AbCycles } from "./cycles.js";
import { EdgeEntropy } from "./entropy.js";
import { Subtours } from "./subtours.js";

/** Stands in for the entropy lost when none is. */
const NO_LOSS = 1e-9;

/** How much a mating does, when its parents differ in this many edges. */
export type Effort = (
  differences: number,
  context: Context & Partial<Pick<StrategyContext, "leaders">>,
) => {
  /** AB-cycles to try. */
  readonly trials: number;
  /** How many of the best go into the child. */
  readonly changes: number;
  /** Subtours are merged within this many cities of a cut. Default: anywhere. */
  readonly depth?: number;
  /** Whether a change that gains no length is taken for the entropy that it adds. */
  readonly takesTies?: boolean;
  /** Whether to try blocks of cycles where no single one gains. */
  readonly triesBlocks?: boolean;
};

interface Trial {
  /** The AB-cycles that it applies together. */
  readonly eSet: readonly number[];
  /** The length gained for the entropy lost; 0 if it only adds entropy. */
  readonly score: number;
}

/** Scratch space and the steps of one mating. */
export class Mating {
  private readonly child: Child;
  private readonly cycles: AbCycles;
  private readonly subtours: Subtours;
  private readonly entropies = new WeakMap<object, EdgeEntropy>();

  constructor(
    private readonly lists: NeighbourLists,
    private readonly effort: Effort,
  ) {
    this.child = new Child(lists.metric);
    this.cycles = new AbCycles(lists.metric.size);
    this.subtours = new Subtours(lists, this.child);
  }

  mate(parent: Member<Tour>, other: Tour, context: Context<Tour>): Tour {
    const { child, cycles } = this;
    child.copy(parent.genome);
    // Where the two ways cost much the same, a tour that runs the other way has good edges to give, once turned round.
    const isTurned =
      child.isDirected && !this.lists.metric.fixed && this.runsAgainst(other) && context.random.chance(0.5);
    const differences = cycles.compare(child, isTurned ? other.slice().reverse() : other);
    if (differences === 0) return parent.genome;
    const {
      trials,
      changes,
      depth = Infinity,
      takesTies = false,
      triesBlocks = false,
    } = this.effort(differences, context);
    cycles.find(child, trials, context.random);
    child.measure();
    this.subtours.depth = Math.min(depth, this.lists.metric.size);
    const entropy = this.entropyOf(context);

    const found: Trial[] = [];
    for (let cycle = 0; cycle < cycles.count; cycle++) this.weigh([cycle], entropy, found, takesTies);
    if (triesBlocks && found.every(({ score }) => score === 0)) {
      for (let cycle = 0; cycle < cycles.count; cycle++) {
        const block = this.blockAround(cycle);
        if (block.length > 1) this.weigh(block, entropy, found, false);
      }
    }
    if (found.length === 0) return parent.genome;

    for (const { eSet } of found.sort((a, b) => b.score - a.score).slice(0, changes)) {
      const mark = child.mark();
      if (!(this.apply(eSet) >= 0)) child.undo(mark);
    }
    const tour = child.toTour();
    entropy.expect(parent, child, tour);
    return tour;
  }

  /** Whether a tour has more of the parent's edges backward than forward. */
  private runsAgainst(other: Tour): boolean {
    const { position } = this.child;
    let lead = 0;
    for (let i = 1; i < other.length; i++) {
      const stride = position[other[i]] - position[other[i - 1]];
      if (stride === 1 || stride === -1) lead += stride;
    }
    return lead < 0;
  }

  private entropyOf(context: Context<Tour>): EdgeEntropy {
    const entropy =
      this.entropies.get(context) ?? new EdgeEntropy(this.lists.metric.size, this.child.isDirected);
    this.entropies.set(context, entropy);
    entropy.follow(context.population);
    return entropy;
  }

  /** Tries an E-set on the parent, and notes it if it is worth having. */
  private weigh(eSet: readonly number[], entropy: EdgeEntropy, found: Trial[], takesTies: boolean): void {
    const { child } = this;
    const gain = this.apply(eSet);
    if (gain > 0) found.push({ eSet, score: gain / Math.max(NO_LOSS, entropy.entropyLost(child)) });
    else if (takesTies && gain === 0 && entropy.entropyLost(child) < -NO_LOSS) found.push({ eSet, score: 0 });
    child.undo(0);
  }

  /** A cycle with the smaller ones that touch the subtours that it cuts off. They are how B joins those up. */
  private blockAround(centre: number): number[] {
    const { cycles, subtours } = this;
    const { ports, starts } = cycles;
    const block = [centre];
    this.swap(centre);
    const isCutOff = subtours.outsideLargest();
    for (let cycle = 0; isCutOff && cycle < cycles.count; cycle++) {
      if (cycle === centre || cycles.sizeOf(cycle) > cycles.sizeOf(centre)) continue;
      let k = starts[cycle];
      while (k < starts[cycle + 1] && !isCutOff(ports[k] >> 1)) k++;
      if (k < starts[cycle + 1]) block.push(cycle);
    }
    this.child.undo(0);
    return block;
  }

  /** Returns the length gained, once the subtours are merged; less than 0 if there is none to gain. */
  private apply(eSet: readonly number[]): number {
    const mark = this.child.mark();
    let budget = 0;
    for (let k = 0; k < eSet.length; k++) budget += this.swap(eSet[k]);
    return budget > -Infinity && this.subtours.merge(budget) ? this.child.gainSince(mark) : -1;
  }

  /** Swaps a cycle's A-edges for its B-edges. Returns the most that this may have gained, rounding considered. */
  private swap(cycle: number): number {
    const { child } = this;
    const { ports, starts } = this.cycles;
    const first = starts[cycle];
    const end = starts[cycle + 1];
    let gain = 0;
    let scale = 0;
    for (let k = first; k < end; k++) {
      // An earlier change to this child may have taken the edge.
      if (child.partner[ports[k]] !== child.across(ports[k])) return -Infinity;
      gain += child.lengths[ports[k]];
      scale += Math.abs(child.lengths[ports[k]]);
    }
    for (let k = first; k < end; k++) {
      gain -= child.link(ports[k + 1 < end ? k + 1 : first], child.across(ports[k]));
    }
    return gain + ROUNDING * scale;
  }
}
