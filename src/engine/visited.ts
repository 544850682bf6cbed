import type { Fitness, RawScore, Scored } from "../core/members.js";
import { MEMORY_REVISION } from "../core/strategy.js";
import { checkInteger, fields, items, refuse } from "../support/validate.js";

/** A search that seldom comes back to a point keeps only about this many, so that its checkpoints stay small. */
const FIRST_CAPACITY = 2048;
/** A space of up to this many genomes is remembered whole, and no more are remembered of a larger one. */
export const MOST_VISITED = 2 ** 19;
/** The capacity doubles when the search has come back to this share of the older scores. */
const RETURNING_SHARE = 0.003;

type Entry = readonly [key: number, fitness: Fitness, violation: number];

/**
 * The scores of the genomes that a run has paid for, by key, so that it pays for none again. When the recent ones
 * fill its capacity, the older ones are forgotten, unless the search has been coming back to them.
 */
export class Visited {
  private recent = new Map<number, RawScore>();
  private older = new Map<number, RawScore>();
  private capacity: number;
  /** How many of the older scores have been needed again. */
  private returns = 0;

  constructor(genomeCount: number) {
    this.capacity = genomeCount <= MOST_VISITED ? MOST_VISITED + 1 : FIRST_CAPACITY;
  }

  get size(): number {
    return this.recent.size + this.older.size;
  }

  get(key: number): RawScore | undefined {
    return this.recent.get(key) ?? this.older.get(key);
  }

  /** Call it between generations only, so that the order in which scores arrive changes nothing. */
  remember(members: readonly Pick<Scored, "key" | "raw">[]): void {
    for (const { key, raw } of members) {
      if (Number.isNaN(key) || raw.hasFailed) continue;
      if (this.older.delete(key)) this.returns++;
      this.recent.set(
        key,
        raw.details === undefined ? raw : { fitness: raw.fitness, violation: raw.violation },
      );
    }
    if (this.recent.size < this.capacity) return;
    if (this.returns > RETURNING_SHARE * this.capacity && 2 * this.capacity < MOST_VISITED)
      this.capacity *= 2;
    else [this.older, this.recent] = [this.recent, new Map()];
    this.returns = 0;
  }

  save(): object {
    const { recent, older, capacity, returns } = this;
    const entriesOf = (scores: Map<number, RawScore>): Entry[] =>
      Array.from(scores, ([key, { fitness, violation }]) => [key, fitness, violation]);
    return {
      revision: MEMORY_REVISION,
      recent: entriesOf(recent),
      older: entriesOf(older),
      capacity,
      returns,
    };
  }

  /** Keys of another revision may mean something else, so they are left behind. */
  load(stored: unknown, readScore: (stored: unknown) => RawScore): void {
    const saved = fields("visited", stored);
    if (saved.revision !== MEMORY_REVISION) return;
    const read = (entries: unknown): Map<number, RawScore> =>
      new Map(
        items("visited", entries).map((entry) => {
          const [key, fitness, violation] = items("a visited genome", entry);
          if (typeof key !== "number") refuse("The key of a visited genome", "a number", key);
          return [key, readScore({ fitness, violation })];
        }),
      );
    this.recent = read(saved.recent);
    this.older = read(saved.older);
    this.capacity = checkInteger("visited.capacity", saved.capacity, 1);
    this.returns = checkInteger("visited.returns", saved.returns, 0);
  }
}
