import type { RawScore, Scored } from "../core/members.js";

/** The scores of the `size` genomes most recently bred, by fingerprint. */
export class ScoreCache {
  scores = new Map<number, RawScore>();
  /** On an island: the keys that it has not yet told the others of. */
  news: number[] | undefined;
  /** Set when the scores come from a checkpoint, which may have been made under other constraints. */
  violation: ((value: unknown) => number) | undefined;

  constructor(private readonly size: number) {}

  get({ key, value }: Pick<Scored, "key" | "value">): RawScore | undefined {
    if (this.size === 0) return undefined;
    const score = this.scores.get(key);
    return score?.violation === 0 && this.violation && this.violation(value) > 0 ? undefined : score;
  }

  remember(members: readonly Pick<Scored, "key" | "raw">[]): void {
    const { scores, size } = this;
    if (size === 0) return;
    for (const { key, raw } of members) {
      if (Number.isNaN(key) || raw.hasFailed) continue;
      scores.delete(key);
      scores.set(key, raw);
      this.news?.push(key);
    }
    for (const key of scores.keys()) {
      if (scores.size <= size) break;
      scores.delete(key);
    }
  }
}
