import type { Labels, Scored } from "../../core/members.js";
import { costOf } from "../../core/members.js";
import type { Problem, Strategy, StrategyContext } from "../../core/strategy.js";
import type { Random } from "../../random/random.js";
import { keepBest } from "../../reduction/keep-best.js";
import { blend, clamp } from "../../support/numbers.js";
import type { Box } from "../numbers/box.js";
import { bestOf, ROUNDING } from "../numbers/ranking.js";
import { firstMember, producing } from "../slots.js";
import type { Probe } from "./line-search.js";
import { firstProbe, jump, nextProbe, nextStep } from "./line-search.js";

/** A line search whose latest probe has not come back in this many generations is given up. */
const LONGEST_WAIT = 8;
/** Evaluations for each gene that may pass with no change of score to put to the test. */
const PATIENCE_ON_TRIAL = 10;

/** One turn of searching gene by gene. */
export interface Sweeps {
  readonly budget: number;
  /** Evaluations for each gene that may pass with no gain. */
  readonly patience: number;
  /** As a share of each range. */
  readonly firstStep: number;
  /** It ends as soon as two genes are seen to depend on each other. */
  readonly needsIndependence: boolean;
}

interface SweepState {
  /** The order of a sweep, and how many genes have been visited. */
  readonly order: Uint32Array;
  visits: number;
  /** For each gene: the first step of its next line search, and how many in a row have found nothing. */
  readonly steps: Float64Array;
  readonly misses: Float64Array;
  /** Each visit to a gene takes from this, and is a line search once it has run out; until then a jump. */
  readonly waits: Float64Array;
  /** The line searches under way, by gene, and the probes that they call for. */
  readonly lines: Map<number, { readonly probes: Probe[]; askedIn: number }>;
  readonly queue: { readonly gene: number; readonly at: number }[];
  /** Better values that the best member does not have yet, by gene. */
  readonly gains: Map<number, Probe & { readonly from: number }>;
  mergedIn: number;
  /** The recent gain of a probe, in line searches and in jumps. */
  readonly yields: [line: number, jump: number];
  /** Whether every merge has scored what its parts add up to; undefined before the first. */
  isAdditive: boolean | undefined;
  /** The greatest change of score so far, which bounds the rounding within the objective. */
  greatestRise: number;
  readonly startedAt: number;
  gainedAt: number;
}

/** How much worse a child is than the member that it was bred from: by violation, while that had any. */
function riseOf(child: Scored, { cost, violation }: Labels, { goal }: StrategyContext): number {
  const before = violation > 0 ? violation : cost;
  const after = violation > 0 ? child.violation : child.violation > 0 ? Infinity : costOf(child, goal);
  return Math.abs(after - before) > ROUNDING * Math.min(Math.abs(before), Math.abs(after))
    ? after - before
    : 0;
}

/** Neighbours are the likeliest to depend on each other, so they meet first. Later sweeps let any two meet. */
function nextGene(state: SweepState, random: Random): number {
  const { order } = state;
  const gene = order[state.visits++ % order.length];
  if (state.visits % order.length === 0) random.shuffle(order);
  return gene;
}

function isSearching({ lines }: SweepState, gene: number, generation: number): boolean {
  return generation - (lines.get(gene)?.askedIn ?? -Infinity) <= LONGEST_WAIT;
}

/** How many of the genes in a sweep get a line search, not a jump. Neither is ever given up. */
function lineShare({ yields: [line, jumps] }: SweepState): number {
  // A jump also finds a better basin, which its own gain understates.
  const share = line / (line + 3 * jumps);
  return Number.isNaN(share) ? 0.8 : clamp(share, 0.2, 0.8);
}

/**
 * Coordinate search, with a parabola through three values of a gene for its line search (Brent, 1973). Each child
 * changes one gene of the best member, but for one a generation, which merges the gains of the others. It wins when
 * genes hardly depend on each other, or when there are few evaluations for each.
 */
export function coordinateSearch(problem: Problem, box: Box, sweeps: Sweeps): Strategy<SweepState> {
  const { sides } = box;
  const point = new Float64Array(sides.length);
  const isOnTrial = ({ isAdditive }: SweepState): boolean =>
    sweeps.needsIndependence && isAdditive === undefined;

  /** Changes `point` to have the gains, once a generation. A gain waits for its line search to end. */
  function merge(state: SweepState, context: StrategyContext): boolean {
    if (state.mergedIn === context.generation) return false;
    state.mergedIn = context.generation;
    let expected: number | undefined;
    for (const [gene, { from, at, rise }] of state.gains) {
      if (point[gene] !== from) {
        state.gains.delete(gene);
        // The best member got there by another value, so the gene needs another look.
        if (point[gene] !== at) state.waits[gene] = 0;
      } else if (isOnTrial(state) || !isSearching(state, gene, context.generation)) {
        point[gene] = at;
        expected = (expected ?? 0) + rise;
      }
    }
    if (expected !== undefined) context.label("expected", expected);
    return expected !== undefined;
  }

  /** Changes one gene of `point`. The more of its line searches have missed, the more often it jumps. */
  function probe(state: SweepState, { random, generation, label }: StrategyContext): void {
    const due = state.queue.shift();
    const gene = due?.gene ?? nextGene(state, random);
    const [from, line] = [point[gene], state.lines.get(gene)];
    const isBusy = state.gains.has(gene) || isSearching(state, gene, generation);
    if (!due && !isBusy) state.waits[gene] -= lineShare(state) / (1 + state.misses[gene]);
    label("gene", gene);
    label("from", from);
    if (due) {
      point[gene] = due.at;
      if (line) line.askedIn = generation;
    } else if (!isBusy && state.waits[gene] <= 0) {
      state.waits[gene] = Math.max(0, state.waits[gene] + 1);
      point[gene] = firstProbe(from, state.steps[gene], sides[gene], random);
      state.lines.set(gene, { probes: [{ at: from, rise: 0 }], askedIn: generation });
    } else {
      point[gene] = jump(from, sides[gene], random);
      label("isJump", 1);
    }
  }

  function continueLine(state: SweepState, gene: number, from: number, { at, rise }: Probe): void {
    const probes = state.lines.get(gene)?.probes ?? [];
    // The best member may have taken an earlier probe's value meanwhile, or a jump's.
    const base = probes.find((earlier) => earlier.at === from);
    if (!base) {
      state.lines.delete(gene);
      state.waits[gene] = 0;
      return;
    }
    probes.push({ at, rise: base.rise + rise });
    const next = nextProbe(probes, sides[gene]);
    if (next !== undefined) {
      state.queue.push({ gene, at: next });
      return;
    }
    state.lines.delete(gene);
    state.steps[gene] = nextStep(probes);
    state.misses[gene] = probes.some((each) => each.rise < 0) ? 0 : state.misses[gene] + 1;
  }

  function learnFromProbe(state: SweepState, { gene, from, isJump }: Labels, tried: Probe): void {
    const { at, rise } = tried;
    if (Number.isFinite(rise)) state.greatestRise = Math.max(state.greatestRise, Math.abs(rise));
    const kind = isJump ?? 0;
    if (rise > -Infinity)
      state.yields[kind] = blend(state.yields[kind], Math.max(0, -rise), 1 / (20 + sides.length));
    // Losses test whether effects add up as well as gains do, and a good start has no gains.
    const isTest = isOnTrial(state) && rise > 0 && rise < Infinity;
    const held = state.gains.get(gene);
    if (held?.from === from ? rise < held.rise : rise < 0 || isTest)
      state.gains.set(gene, { from, at, rise });
    if (!isJump) continueLine(state, gene, from, tried);
    else if (rise < 0) {
      state.steps[gene] = (at - from) / 10;
      state.misses[gene] = 0;
      state.waits[gene] = 0;
    }
  }

  function learnFromMerge(state: SweepState, { expected, cost }: Labels, rise: number): void {
    const rounding = 1e3 * ROUNDING * (Math.abs(cost) + state.greatestRise);
    state.isAdditive = state.isAdditive !== false && Math.abs(rise - expected) <= rounding;
    if (rise >= 0) state.gains.clear();
  }

  return {
    start: ({ budgetUsed }) => ({
      order: Uint32Array.from(sides.keys()),
      visits: 0,
      steps: Float64Array.from(sides, ({ width }) => width * sweeps.firstStep),
      misses: new Float64Array(sides.length),
      waits: new Float64Array(sides.length),
      lines: new Map(),
      queue: [],
      gains: new Map(),
      mergedIn: -1,
      yields: [0, 0],
      isAdditive: undefined,
      greatestRise: 0,
      startedAt: budgetUsed,
      gainedAt: budgetUsed,
    }),
    operators(state, context) {
      const best = bestOf(context);
      const origin = box.read(best.genome);
      return {
        name: "coordinateSearch",
        populationSize: Math.max(2, problem.leastChildren),
        childCount: Math.max(problem.leastChildren, problem.inFlight >> 1),
        selection: firstMember,
        crossover: producing(() => {
          context.label("cost", costOf(best, context.goal));
          context.label("violation", best.violation);
          if (box.hasRest && context.random.chance(0.2)) return box.moveRest(best.genome, context);
          point.set(origin);
          if (!merge(state, context)) probe(state, context);
          return box.write(point, best.genome);
        }),
        reduction: keepBest,
        maxCopies: 50,
      };
    },
    update(state, children, context) {
      for (const child of children) {
        const { labels } = child;
        if (labels?.cost === undefined) continue;
        const rise = riseOf(child, labels, context);
        if (rise < 0) state.gainedAt = context.budgetUsed;
        if ("expected" in labels) learnFromMerge(state, labels, rise);
        else if ("gene" in labels)
          learnFromProbe(state, labels, { at: box.read(child.genome, point)[labels.gene], rise });
      }
    },
    hasStalled(state, { budgetUsed }) {
      const { isAdditive, gainedAt, startedAt } = state;
      if (sweeps.needsIndependence && isAdditive === false) return true;
      const patience = isOnTrial(state) ? PATIENCE_ON_TRIAL : sweeps.patience;
      return budgetUsed - gainedAt > Math.max(patience * sides.length, (gainedAt - startedAt) / 2);
    },
  };
}
