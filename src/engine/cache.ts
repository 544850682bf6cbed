import type { RawScore, Scored } from "../core/members.js";

/** The scores of the `size` genomes most recently bred, by fingerprint. */
export class ScoreCache {
  scores = new Map<number, RawScore>();
  /** On an island: the keys that it has not yet told the others of. */
  news: number[] | undefined;

  constructor(private readonly size: number) {}

  get(key: number): RawScore | undefined {
    return this.size === 0 ? undefined : this.scores.get(key);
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
