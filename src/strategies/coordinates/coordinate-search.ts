import type { RawScore } from "../../core/members.js";
import { costOf, scoreOf } from "../../core/members.js";
import type { Operators, Strategy, StrategyContext } from "../../core/strategy.js";
import type { Random } from "../../random/random.js";
import { blend, clamp } from "../../support/numbers.js";
import type { Box } from "../numbers/box.js";
import { MOST_COPIES } from "../numbers/box.js";
import { bestOf } from "../numbers/ranking.js";
import { firstMember, producing } from "../slots.js";
import { trailOf } from "../trail.js";
import type { Probe } from "./line-search.js";
import { firstProbe, jump, nextProbe, nextStep } from "./line-search.js";

/** A line search whose latest probe has not come back in this many generations is given up. */
const LONGEST_WAIT = 8;
/** Evaluations for each gene that may pass with no change of score to put to the test. */
const PATIENCE_ON_TRIAL = 10;
/** Evaluations for each gene after which jumps are taken to have no more to find. */
const JUMPS_AWAITED = 50;
/** The share of children whose choices, or other parts that are not numbers, get a move. */
const REST_MOVED = 0.2;
/** Neither line searches nor jumps ever get less than this share of the visits to genes. */
const LEAST_SHARE = 0.2;
/** A jump also finds a better basin, which its own gain understates about this many times. */
const JUMP_BONUS = 3;
/** The yields are means over about one sweep, and this many probes more. */
const YIELD_WINDOW = 20;
/** After a jump that gained, the line search begins with this share of its length. */
const STEP_AFTER_JUMP = 0.1;
/** Effects that add up to within this share of their size differ only by rounding within the objective. */
const ADDITIVE_WITHIN = 1e-7;

/** One turn of searching gene by gene. */
export interface CoordinateSettings {
  readonly budget: number;
  /** Evaluations for each gene that may pass with no gain. */
  readonly patience: number;
  readonly childCount: number;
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
  /** How much the latest jump changed the score. Unlike the greatest change, it does not keep a penalty's size. */
  jumpRise: number;
  readonly startedAt: number;
  gainedAt: number;
  /** When a jump last found a better basin. */
  jumpedAt: number;
}

/** A child that changes one gene of the best member. */
interface Change {
  readonly gene: number;
  readonly from: number;
  readonly at: number;
  readonly isJump: boolean;
}

/** A child that merges several changes: the sum of their rises, and how many they are. */
interface Merge {
  readonly expected: number;
  readonly parts: number;
}

type Note = (Change | Merge) & { readonly before: RawScore<number> };

/** How much worse a child is than the member that it was bred from: by violation, while that had any. */
function riseOf(after: RawScore<number>, before: RawScore<number>, { goal }: StrategyContext): number {
  if (before.violation > 0) return after.violation - before.violation || 0;
  return after.violation > 0 ? Infinity : costOf(after, goal) - costOf(before, goal) || 0;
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
  const share = line / (line + JUMP_BONUS * jumps);
  return clamp(Number.isNaN(share) ? 1 : share, LEAST_SHARE, 1 - LEAST_SHARE);
}

/**
 * The best member changes one gene at a time, so its recent places lie close together long before the search has
 * converged. While jumps still gain, the trail therefore covers the whole run, as it does in a run's first generation.
 */
function trailFor(
  state: SweepState,
  context: StrategyContext,
): Pick<Operators, "populationSize" | "reduction"> {
  const trail = trailOf(context);
  if (context.budgetUsed - state.jumpedAt > JUMPS_AWAITED * state.order.length) return trail;
  return {
    ...trail,
    reduction: (pool, count) => trail.reduction(pool, count, { ...context, generation: 0 }),
  };
}

/**
 * Coordinate search, with a parabola through three values of a gene for its line search (Brent, 1973). Each child
 * changes one gene of the best member, but for one a generation, which merges the gains of the others. It wins when
 * genes hardly depend on each other, or when there are few evaluations for each.
 */
export function coordinateSearch(box: Box, settings: CoordinateSettings): Strategy<SweepState> {
  const { sides } = box;
  const point = new Float64Array(sides.length);
  const isOnTrial = ({ isAdditive }: SweepState): boolean =>
    settings.needsIndependence && isAdditive === undefined;

  /** Changes `point` to have the gains, once a generation. A gain waits for its line search to end. */
  function merge(state: SweepState, { generation }: StrategyContext): Merge | undefined {
    if (state.mergedIn === generation) return undefined;
    state.mergedIn = generation;
    let [expected, parts] = [0, 0];
    for (const [gene, { from, at, rise }] of state.gains) {
      if (point[gene] !== from) {
        state.gains.delete(gene);
        // The best member got there by another value, so the gene needs another look.
        if (point[gene] !== at) state.waits[gene] = 0;
      } else if (isOnTrial(state) || !isSearching(state, gene, generation)) {
        point[gene] = at;
        expected += rise;
        parts++;
      }
    }
    return parts > 0 ? { expected, parts } : undefined;
  }

  /** Changes one gene of `point`. The more of its line searches have missed, the more often it jumps. */
  function probe(state: SweepState, { random, generation }: StrategyContext): Change {
    const due = state.queue.shift();
    const gene = due?.gene ?? nextGene(state, random);
    const [from, line] = [point[gene], state.lines.get(gene)];
    const isBusy = state.gains.has(gene) || isSearching(state, gene, generation);
    if (!due && !isBusy) state.waits[gene] -= lineShare(state) / (1 + state.misses[gene]);
    const isJump = !due && (isBusy || state.waits[gene] > 0);
    if (due) {
      point[gene] = due.at;
      if (line) line.askedIn = generation;
    } else if (isJump) point[gene] = jump(from, sides[gene], random);
    else {
      state.waits[gene] = Math.max(0, state.waits[gene] + 1);
      point[gene] = firstProbe(from, state.steps[gene], sides[gene], random);
      state.lines.set(gene, { probes: [{ at: from, rise: 0 }], askedIn: generation });
    }
    return { gene, from, at: point[gene], isJump };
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

  function learnFromChange(state: SweepState, { gene, from, isJump }: Change, tried: Probe): void {
    const { at, rise } = tried;
    if (isJump && rise !== 0 && Number.isFinite(rise)) state.jumpRise = Math.abs(rise);
    const kind = Number(isJump);
    if (rise > -Infinity)
      state.yields[kind] = blend(state.yields[kind], Math.max(0, -rise), 1 / (YIELD_WINDOW + sides.length));
    // Losses test whether effects add up as well as gains do, and a good start has no gains.
    const isTest = isOnTrial(state) && rise > 0 && rise < Infinity;
    const held = state.gains.get(gene);
    if (held?.from === from ? rise < held.rise : rise < 0 || isTest)
      state.gains.set(gene, { from, at, rise });
    if (!isJump) continueLine(state, gene, from, tried);
    else if (rise < 0) {
      state.steps[gene] = (at - from) * STEP_AFTER_JUMP;
      state.misses[gene] = 0;
      state.waits[gene] = 0;
    }
  }

  function learnFromMerge(state: SweepState, { expected, parts, before }: Merge & Note, rise: number): void {
    // Each of the scores may be off in its last digits, too.
    const lastDigits = 2 * (parts + 1) * Number.EPSILON * Math.abs(before.violation || before.fitness);
    const rounding = ADDITIVE_WITHIN * (Math.abs(expected) + state.jumpRise) + lastDigits;
    state.isAdditive = state.isAdditive !== false && Math.abs(rise - expected) <= rounding;
    if (rise >= 0) state.gains.clear();
  }

  return {
    start: ({ budgetUsed }) => ({
      order: new Uint32Array(sides.length).map((_, gene) => gene),
      visits: 0,
      steps: box.map(({ width }) => width * settings.firstStep),
      misses: new Float64Array(sides.length),
      waits: new Float64Array(sides.length),
      lines: new Map(),
      queue: [],
      gains: new Map(),
      mergedIn: -1,
      yields: [0, 0],
      isAdditive: undefined,
      jumpRise: 0,
      startedAt: budgetUsed,
      gainedAt: budgetUsed,
      jumpedAt: budgetUsed,
    }),
    operators(state, context) {
      const best = bestOf(context);
      const [origin, before] = [box.read(best.genome), scoreOf(best)];
      return {
        name: "coordinateSearch",
        ...trailFor(state, context),
        childCount: settings.childCount,
        selection: firstMember,
        crossover: producing(() => {
          if (box.hasRest && context.random.chance(REST_MOVED)) return box.moveRest(best.genome, context);
          point.set(origin);
          context.note({ ...(merge(state, context) ?? probe(state, context)), before } satisfies Note);
          return box.write(point, best.genome);
        }),
        maxCopies: MOST_COPIES,
      };
    },
    update(state, children, context) {
      for (const child of [...children, ...context.repeats]) {
        const note = child.note as Note | undefined;
        if (note === undefined) continue;
        const rise = riseOf(child, note.before, context);
        if (rise < 0) state.gainedAt = context.budgetUsed;
        if (rise < 0 && "isJump" in note && note.isJump) state.jumpedAt = context.budgetUsed;
        if ("expected" in note) learnFromMerge(state, note, rise);
        else {
          // Reading a long genome is dear. The exact value matters only if it was rounded, or the best may take it.
          const isRead = rise < 0 || sides[note.gene].grain > 0;
          learnFromChange(state, note, {
            at: isRead ? box.read(child.genome, point)[note.gene] : note.at,
            rise,
          });
        }
      }
    },
    hasStalled(state, { budgetUsed }) {
      const { isAdditive, gainedAt, startedAt } = state;
      if (settings.needsIndependence && isAdditive === false) return true;
      const patience = isOnTrial(state) ? PATIENCE_ON_TRIAL : settings.patience;
      return budgetUsed - gainedAt > Math.max(patience * sides.length, (gainedAt - startedAt) / 2);
    },
  };
}
