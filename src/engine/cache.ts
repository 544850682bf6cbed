import type { RawScore, Scored } from "../core/members.js";

/** The scores of the `size` genomes most recently bred, by fingerprint. */
export class ScoreCache {
  scores = new Map<number, RawScore>();

  constructor(private readonly size: number) {}

  get(key: number): RawScore | undefined {
    return this.size === 0 ? undefined : this.scores.get(key);
  }

  remember(members: readonly Scored[]): void {
    const { scores, size } = this;
    if (size === 0) return;
    for (const { key, raw } of members) {
      if (Number.isNaN(key)) continue;
      scores.delete(key);
      scores.set(key, raw);
    }
    for (const key of scores.keys()) {
      if (scores.size <= size) break;
      scores.delete(key);
    }
  }
}
