import type { Scored } from "../core/members.js";
import { genomeKey } from "../genome/key.js";
import type { RunView } from "./algorithm.js";
import type { Generation } from "./generation.js";

/** Children in a row that brought nothing new, after which the run ends. */
const MAX_IDLE_CHILDREN = 50_000;
/** Generations in a row with no child at all that a strategy gets, if it can change course. */
const EMPTY_GENERATIONS = 10;
/** A finite space counts as searched when it could have been covered this many times with no gain. */
const SWEEPS_OF_THE_SPACE = 50;
/** Drift alone fixes a gene in about λ generations of λ children. A run waits this many times that long. */
const DRIFT_TIMES = 20;

/** Lets a run end whose stop rules may never fire because it can make nothing new. */
export interface Idleness {
  /** Children in a row that were copies, or that the cache knew. */
  children: number;
  isExhausted: boolean;
}

/** Looks at a generation's children before they join the population. */
export function noteIdleness(
  idleness: Idleness,
  run: RunView,
  generation: Generation,
  genomesScored: number,
): void {
  const { stop, encoding, needsKeys, strategy, hasOwnOperators } = run.algorithm;
  const { children, offspring, evaluations } = generation;
  const { size = Infinity } = encoding;
  const knowsAll = !hasOwnOperators && genomesScored >= size;
  if (generation.isEmpty) {
    // The last few genomes of a space that is nearly covered take many draws to find.
    const isNearlyCovered = !hasOwnOperators && 2 * genomesScored > size && offspring.repeats.length > 0;
    const patience = isNearlyCovered ? (SWEEPS_OF_THE_SPACE * size) / offspring.copies : 0;
    idleness.children += Math.ceil(MAX_IDLE_CHILDREN / Math.max(EMPTY_GENERATIONS, patience));
    idleness.isExhausted =
      !strategy.update || (knowsAll && run.algorithm.avoidsRepeats) || idleness.children > MAX_IDLE_CHILDREN;
    return;
  }
  const keyOf = ({ genome, key }: Scored): unknown =>
    (needsKeys ? key : genomeKey(encoding, genome)) || genome;
  const isCopyOfParent = (child: Scored): boolean =>
    child.parent >= 0 && keyOf(child) === keyOf(run.population[child.parent]);
  const bred = Math.max(1, children.length);
  const isIdle =
    !generation.isFirst &&
    (evaluations.told === evaluations.free || (stop.openEnded && children.every(isCopyOfParent)));
  const sweeps = Math.max(MAX_IDLE_CHILDREN, SWEEPS_OF_THE_SPACE * size);
  idleness.children = isIdle ? idleness.children + bred + offspring.copies : 0;
  idleness.isExhausted =
    (knowsAll && !stop.watchesPopulation) ||
    (stop.openEnded && run.stagnation * bred > sweeps) ||
    idleness.children > MAX_IDLE_CHILDREN;
  if (stop.awaitsConvergence) giveUpOnConvergence(idleness, run, bred);
}

/** Mutation brings back variety as fast as selection and drift take it away, so the rule may never be met. */
function giveUpOnConvergence(idleness: Idleness, run: RunView, bred: number): void {
  const { stop, warn } = run.algorithm;
  const patience = Math.max(MAX_IDLE_CHILDREN, DRIFT_TIMES * run.population.length ** 2);
  if (!idleness.isExhausted && run.stagnation * bred <= patience) return;
  idleness.isExhausted ||= stop.target === undefined && stop.when === undefined;
  warn(
    "convergence",
    `The genes have not converged, though ${run.stagnation} generations brought no gain: mutation keeps them ` +
      "varied. Give a lower geneRate, such as canonicalGa({ geneRate: 0.001 }), or stop.generations.",
  );
}
