import type { Context } from "../core/context.js";
import type { Child, RawScore, Scored } from "../core/members.js";
import type { Algorithm } from "./algorithm.js";
import type { ScoreCache } from "./cache.js";
import { checkPenalty } from "./checks.js";
import type { RunContext } from "./context.js";
import type { Offspring } from "./offspring.js";
import { meanScore } from "./scores.js";

/**
 * The calls of the objective that one generation needs, in numbered slots: the parents when they are scored again,
 * then each child that the cache does not know, `samples` times over. Scores may come in any order.
 */
export class Evaluations {
  /** Whom each slot is for. */
  readonly subjects: Child[];
  readonly scores: (RawScore | undefined)[];
  told = 0;
  /** How many of the scores told are `known` ones, which took no call. */
  free = 0;
  /** For each child listed so far, its first slot or the score that the cache has. None when slot i is child i's. */
  private readonly sources: (number | RawScore)[] | undefined;

  private readonly population: readonly Scored[];
  /** With a cache, the first slot of each genome, which its siblings share. */
  siblings: Map<number, number> | undefined;

  constructor(
    private readonly algorithm: Algorithm,
    private readonly context: RunContext,
    private readonly offspring: Offspring,
    private readonly cache: ScoreCache,
  ) {
    this.scores = new Array(offspring.wanted);
    this.population = context.population;
    const isOneEach =
      algorithm.samples === 1 && algorithm.cacheSize === 0 && !algorithm.rescore && !algorithm.known;
    this.subjects = isOneEach ? offspring.children : [];
    this.sources = isOneEach ? undefined : [];
    if (algorithm.cacheSize > 0) this.siblings = new Map();
    if (algorithm.rescore) for (const member of context.population) this.addSlots(member);
  }

  /** Gives slots to the children bred since the last call, and returns how many slots there are. */
  list(): number {
    const { sources, offspring } = this;
    while (sources && sources.length < offspring.children.length) {
      const child = offspring.children[sources.length];
      sources.push(this.cache.get(child) ?? this.siblings?.get(child.key) ?? this.addChild(child));
    }
    return this.subjects.length;
  }

  record(slot: number, score: RawScore): void {
    this.scores[slot] = score;
    this.told++;
  }

  /** The population, with this generation's scores in its means when it is scored again. */
  parents(): readonly Scored[] {
    const { rescore, samples } = this.algorithm;
    if (!rescore) return this.population;
    return this.population.map((member, i) => this.withScores(member, i * samples, member) ?? member);
  }

  /** The children that have all their scores, in the order of their breeding. */
  children(): Scored[] {
    const members: Scored[] = [];
    const { length } = this.sources ?? this.subjects;
    for (let i = 0; i < length; i++) {
      const member = this.child(i);
      if (member) members.push(member);
    }
    return members;
  }

  child(index: number): Scored | undefined {
    const child = this.offspring.children[index];
    const source = this.sources ? this.sources[index] : index;
    const { algorithm, context } = this;
    if (typeof source === "number" && algorithm.samples > 1) return this.withScores(child, source);
    const raw = typeof source === "number" ? this.scores[source] : source;
    return raw && toMember(child, raw, algorithm.samples, context.generation, algorithm, context);
  }

  /** A known child has slots too, filled at once, so that no slot moves if a run resumes with more that is known. */
  private addChild(child: Child): number {
    const first = this.addSlots(child);
    const score = this.algorithm.known?.scores.get(child.key);
    for (let slot = first; score && slot < this.subjects.length; slot++, this.free++)
      this.record(slot, score);
    return first;
  }

  private addSlots(subject: Child): number {
    const first = this.subjects.length;
    for (let k = 0; k < this.algorithm.samples; k++) this.subjects.push(subject);
    if (this.siblings && !Number.isNaN(subject.key)) this.siblings.set(subject.key, first);
    return first;
  }

  /** The subject with the mean of its scores, any `earlier` ones included. Undefined while one is missing. */
  private withScores(subject: Child, slot: number, earlier?: Scored): Scored | undefined {
    const { algorithm, context } = this;
    const scores = this.scores.slice(slot, slot + algorithm.samples).filter((score) => score !== undefined);
    if (scores.length < algorithm.samples) return undefined;
    const { raw, samples } = meanScore(scores, algorithm.criterion.worst, earlier);
    return toMember(subject, raw, samples, earlier?.birth ?? context.generation, algorithm, context);
  }
}

/** The members given as `known`, as they join the run in this generation. */
export function knownMembers(algorithm: Algorithm, context: Context): Scored[] {
  const { members = [] } = algorithm.known ?? {};
  return members.map((each) =>
    toMember(each, each.raw, each.samples, context.generation, algorithm, context),
  );
}

export function toMember(
  { genome, value, parent, key, labels, note, origin }: Child,
  raw: RawScore,
  samples: number,
  birth: number,
  { penalty }: Algorithm,
  context: Context,
): Scored {
  // With several objectives the criterion fills in the fitness when it ranks the pool.
  let fitness = typeof raw.fitness === "number" ? raw.fitness : 0;
  let { violation } = raw;
  if (penalty !== undefined && violation > 0) {
    fitness = checkPenalty(penalty(fitness, violation, context));
    violation = 0;
  }
  return {
    genome,
    value,
    fitness,
    violation,
    birth,
    parent,
    raw,
    samples,
    key,
    labels,
    note,
    origin,
    details: raw.details,
  };
}
