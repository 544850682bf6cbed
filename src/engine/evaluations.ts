import type { RawScore, Scored } from "../core/members.js";
import { refuse } from "../support/validate.js";
import type { Algorithm } from "./algorithm.js";
import type { ScoreCache } from "./cache.js";
import type { RunContext } from "./context.js";
import type { Child, Offspring } from "./offspring.js";
import { blendScores } from "./scores.js";

/**
 * The calls of the objective that one generation needs, in numbered slots: the parents when they are scored again,
 * then each child that the cache does not know, `samples` times over. Scores may come in any order.
 */
export class Evaluations {
  /** Whom each slot is for. */
  readonly subjects: Child[] = [];
  readonly scores: (RawScore | undefined)[];
  told = 0;
  /** For each child listed so far, its first slot or the score that the cache has. */
  private readonly sources: (number | RawScore)[] = [];

  constructor(
    private readonly algorithm: Algorithm,
    private readonly context: RunContext,
    private readonly offspring: Offspring,
    private readonly cache: ScoreCache,
  ) {
    this.scores = new Array(offspring.wanted);
    if (algorithm.rescore) for (const member of context.population) this.addSlots(member);
  }

  /** Gives slots to the children bred since the last call, and returns how many slots there are. */
  list(): number {
    const { children } = this.offspring;
    for (let i = this.sources.length; i < children.length; i++) {
      this.sources.push(this.cache.get(children[i].key) ?? this.addSlots(children[i]));
    }
    return this.subjects.length;
  }

  record(slot: number, score: RawScore): void {
    this.scores[slot] = score;
    this.told++;
  }

  /** The population, with this generation's scores in its means when it is scored again. */
  parents(): readonly Scored[] {
    const { population } = this.context;
    const { rescore, samples } = this.algorithm;
    if (!rescore) return population;
    return population.map((member, i) => {
      const raw = this.meanFrom(i * samples, member.raw, member.samples);
      return raw ? this.toMember(member, raw, member.birth, member.samples + samples) : member;
    });
  }

  /** The children that have all their scores, in the order of their breeding. */
  children(): Scored[] {
    const { samples } = this.algorithm;
    const members: Scored[] = [];
    for (let i = 0; i < this.sources.length; i++) {
      const source = this.sources[i];
      const raw =
        typeof source !== "number"
          ? source
          : samples === 1
            ? this.scores[source]
            : this.meanFrom(source, undefined, 0);
      if (raw) members.push(this.toMember(this.offspring.children[i], raw, this.context.generation, samples));
    }
    return members;
  }

  private addSlots(subject: Child): number {
    const first = this.subjects.length;
    for (let k = 0; k < this.algorithm.samples; k++) this.subjects.push(subject);
    return first;
  }

  /** Adds one subject's new scores to a mean of `count` earlier ones. Undefined while any is missing. */
  private meanFrom(slot: number, earlier: RawScore | undefined, count: number): RawScore | undefined {
    const { samples, criterion } = this.algorithm;
    let mean = earlier;
    for (let k = 0; k < samples; k++) {
      const score = this.scores[slot + k];
      if (score === undefined) return undefined;
      mean = mean ? blendScores(mean, count + k, score, criterion.worst) : score;
    }
    return mean;
  }

  private toMember(subject: Child, raw: RawScore, birth: number, samples: number): Scored {
    const { genome, value, parent, key, labels, origin } = subject;
    const { penalty } = this.algorithm;
    // With several objectives the criterion fills in the fitness when it ranks the pool.
    let fitness = typeof raw.fitness === "number" ? raw.fitness : 0;
    let { violation } = raw;
    if (penalty !== undefined && violation > 0) {
      fitness = penalty(fitness, violation, this.context);
      if (typeof fitness !== "number" || Number.isNaN(fitness))
        refuse("What the penalty returns", "a number", fitness);
      violation = 0;
    }
    return { genome, value, fitness, violation, birth, parent, raw, samples, key, labels, origin };
  }
}
