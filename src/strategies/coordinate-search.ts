import type { Scored } from "../core/members.js";
import type { Problem, Strategy, StrategyContext } from "../core/strategy.js";
import type { Random } from "../random/random.js";
import { keepBest } from "../reduction/keep-best.js";
import { clamp } from "../support/numbers.js";
import type { Box, Side } from "./numbers/box.js";
import { resolutionAt } from "./numbers/box.js";
import { bestOf, costOf, ROUNDING } from "./numbers/ranking.js";
import { firstMember, producing } from "./slots.js";

/** The label of a child that joins several genes' gains, in place of one gene's number. */
const MERGE = -1;
/** A line search whose latest probe has not come back in this many generations is given up. */
const LONGEST_WAIT = 4;

/** One turn of searching gene by gene. */
export interface Sweeps {
  readonly evaluations: number;
  /** Evaluations for each gene that may pass with no gain. */
  readonly patience: number;
  /** It ends as soon as two genes are seen to depend on each other. */
  readonly needsIndependence: boolean;
}

/** A value of one gene, and how much worse it is than the value that it was tried against. */
interface Probe {
  readonly at: number;
  readonly rise: number;
}

interface SweepState {
  nextGene: number;
  /** For each gene, the length and direction of the first step of its next line search. */
  readonly steps: number[];
  /** For each gene, how many line searches in a row have found nothing. */
  readonly misses: number[];
  /** The line searches under way, by gene. The first probe is where each began. */
  readonly lines: Map<number, { readonly probes: Probe[]; askedIn: number }>;
  /** The probes that those call for next. */
  readonly queue: { readonly gene: number; readonly at: number }[];
  /** Better values that the best member does not have yet, by gene. */
  readonly gains: Map<number, Probe & { readonly from: number }>;
  mergedIn: number;
  /** Whether a merge has scored what its parts add up to; undefined before the first. */
  isAdditive: boolean | undefined;
  readonly startedAt: number;
  gainedAt: number;
  scale: number;
}

/** The lowest point of the parabola through three probes, or NaN if it has none. */
function vertexOf([origin, a, b]: readonly Probe[]): number {
  const [p, q] = [a.at - origin.at, b.at - origin.at];
  const curvature = (b.rise / q - a.rise / p) / (q - p);
  return curvature > 0 ? origin.at + (p - a.rise / p / curvature) / 2 : Number.NaN;
}

/** The next probe of a line search: onward or the other way, and then the vertex. NaN ends it. */
function followUp(probes: readonly Probe[], { min, max }: Side): number {
  const [origin, first, second] = probes;
  const step = first.at - origin.at;
  const isNew = (at: number): boolean => probes.every((probe) => probe.at !== at);
  if (probes.length === 2) {
    const options = [first.rise < 0 ? 2.5 : -1, 0.5].map((k) => clamp(origin.at + k * step, min, max));
    return options.find(isNew) ?? Number.NaN;
  }
  if (probes.length > 3) return Number.NaN;
  const vertex = vertexOf(probes);
  const reach = 30 * Math.abs(step);
  const onward = second.rise < Math.min(0, first.rise) ? origin.at + 4 * (second.at - origin.at) : Number.NaN;
  const at = clamp(
    Number.isNaN(vertex) ? onward : clamp(vertex, origin.at - reach, origin.at + reach),
    min,
    max,
  );
  return isNew(at) ? at : Number.NaN;
}

/** A jump to another optimum: anywhere, or by a step of any size from a hundredth of the range up. */
function jump(x: number, { min, max, width }: Side, random: Random): number {
  const at = x + (random.chance(0.5) ? 1 : -1) * width * 0.02 ** random.next();
  return at >= min && at <= max ? at : random.real(min, max);
}

/**
 * Coordinate search, with a parabola through three values of a gene for its line search (Brent, 1973). Each child
 * changes one gene of the best member, and one child a generation joins the gains of the others. It wins when genes
 * hardly depend on each other, or when there are few evaluations for each.
 */
export function coordinateSearch(problem: Problem, box: Box, sweeps: Sweeps): Strategy<SweepState> {
  const { sides } = box;

  function merge(state: SweepState, point: number[], context: StrategyContext): boolean {
    for (const [gene, { from }] of state.gains) if (point[gene] !== from) state.gains.delete(gene);
    if (state.gains.size === 0 || state.mergedIn === context.generation) return false;
    state.mergedIn = context.generation;
    let expected = 0;
    for (const [gene, { at, rise }] of state.gains) {
      point[gene] = at;
      expected += rise;
    }
    context.label("gene", MERGE);
    context.label("expected", expected);
    return true;
  }

  function probe(state: SweepState, point: number[], context: StrategyContext): void {
    const { random, generation } = context;
    const next = state.queue.shift();
    const gene = next?.gene ?? state.nextGene++ % sides.length;
    const [from, side, line] = [point[gene], sides[gene], state.lines.get(gene)];
    const isBusy = state.gains.has(gene) || (line !== undefined && generation - line.askedIn <= LONGEST_WAIT);
    const isLocal = next !== undefined || (!isBusy && random.chance(0.8 / (1 + state.misses[gene]) ** 1));
    if (next) point[gene] = next.at;
    else if (isLocal) {
      const least = Math.max(side.grain, resolutionAt(from, side));
      const step =
        Math.sign(state.steps[gene] || 1) *
        clamp(Math.abs(state.steps[gene]) * random.real(0.7, 1.4), least, side.width / 2);
      point[gene] = from + step >= side.min && from + step <= side.max ? from + step : from - step;
      state.lines.set(gene, { probes: [{ at: from, rise: 0 }], askedIn: generation });
    } else point[gene] = jump(from, side, random);
    if (next && line) line.askedIn = generation;
    context.label("gene", gene);
    context.label("from", from);
    if (isLocal) context.label("isLocal", 1);
  }

  function noteGain(state: SweepState, gene: number, from: number, { at, rise }: Probe): void {
    const held = state.gains.get(gene);
    const isTrial = sweeps.needsIndependence && state.isAdditive === undefined && Number.isFinite(rise);
    if (held?.from === from ? rise < held.rise : rise < 0 || isTrial)
      state.gains.set(gene, { from, at, rise });
  }

  function continueLine(state: SweepState, gene: number, from: number, { at, rise }: Probe): void {
    const probes = state.lines.get(gene)?.probes ?? [];
    const base = probes.find((earlier) => earlier.at === from);
    if (base === undefined) return void state.lines.delete(gene);
    probes.push({ at, rise: base.rise + rise });
    const next = followUp(probes, sides[gene]);
    if (!Number.isNaN(next)) return void state.queue.push({ gene, at: next });

    state.lines.delete(gene);
    const best = probes.reduce((a, b) => (b.rise < a.rise ? b : a));
    const [moved, step] = [best.at - probes[0].at, probes[1].at - probes[0].at];
    const isFlat = probes.every((each) => each.rise === 0);
    state.steps[gene] = moved
      ? Math.sign(moved) * Math.max(Math.abs(moved) * 0.7, Math.abs(step) / 10)
      : step * (isFlat ? -4 : -0.25);
    state.misses[gene] = moved ? 0 : state.misses[gene] + 1;
  }

  function learn(state: SweepState, child: Scored, context: StrategyContext): void {
    const { gene, from, isLocal, expected, cost, violation } = child.labels ?? {};
    if (cost === undefined) return;
    const [before, after] =
      violation > 0
        ? [violation, child.violation]
        : [cost, child.violation > 0 ? Infinity : costOf(child, context.goal)];
    const rise = after === before ? 0 : after - before;
    const rounding = ROUNDING * Math.min(Math.abs(before), Math.abs(after));
    if (rise < -rounding) state.gainedAt = context.evaluations;
    if (gene === MERGE) {
      const adds =
        Math.abs(rise - expected) <= 100 * rounding + 1e-6 * Math.abs(expected) + 1e-10 * state.scale;
      state.isAdditive = adds && state.isAdditive !== false;
      if (rise >= 0) state.gains.clear();
    } else if (gene !== undefined) {
      if (Number.isFinite(rise)) state.scale = Math.max(state.scale, Math.abs(rise));
      const tried = { at: box.read(child.genome)[gene], rise: Math.abs(rise) > rounding ? rise : 0 };
      noteGain(state, gene, from, tried);
      if (isLocal) continueLine(state, gene, from, tried);
      else if (tried.rise < 0) {
        state.steps[gene] = (tried.at - from) / 10;
        state.misses[gene] = 0;
      }
    }
  }

  return {
    name: "coordinateSearch",
    founders: problem.leastChildren,
    start: ({ evaluations }) => ({
      nextGene: 0,
      steps: sides.map(({ width }) => width * 0.2),
      misses: sides.map(() => 0),
      lines: new Map(),
      queue: [],
      gains: new Map(),
      mergedIn: -1,
      isAdditive: undefined,
      scale: 0,
      startedAt: evaluations,
      gainedAt: evaluations,
    }),
    operators(state, context) {
      const best = bestOf(context);
      const origin = box.read(best.genome);
      const childCount = Math.max(problem.leastChildren, Math.ceil(problem.busySlots / 4));
      return {
        name: "coordinateSearch",
        populationSize: Math.max(2, problem.leastChildren),
        childCount,
        selection: firstMember,
        crossover: producing(() => {
          context.label("cost", costOf(best, context.goal));
          context.label("violation", best.violation);
          if (box.hasRest && context.random.chance(0.2)) return box.moveRest(best.genome, context);
          const point = origin.slice();
          if (!merge(state, point, context)) probe(state, point, context);
          return box.write(point, best.genome);
        }),
        reduction: keepBest,
        maxCopies: 50,
      };
    },
    update(state, children, context) {
      // The merge goes first, as it settles the gains that came before these.
      const isMerge = ({ labels }: Scored): number => Number(labels?.gene === MERGE);
      for (const child of [...children].sort((a, b) => isMerge(b) - isMerge(a))) learn(state, child, context);
    },
    hasStalled: ({ isAdditive, gainedAt, startedAt }, { evaluations }) =>
      (sweeps.needsIndependence && isAdditive === false) ||
      evaluations - gainedAt >
        Math.max(sweeps.patience * sides.length * problem.samples, (gainedAt - startedAt) / 2),
  };
}
