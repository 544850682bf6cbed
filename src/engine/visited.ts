import type { Criterion } from "../core/criterion.js";
import type { Fitness, RawScore, Scored } from "../core/members.js";
import { MEMORY_REVISION } from "../core/strategy.js";
import { checkInteger, fields, items } from "../support/validate.js";
import { ScoreTable } from "./score-table.js";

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
  private recent: ScoreTable;
  private older: ScoreTable;
  private capacity: number;
  /** How many of the older scores have been needed again. */
  private returns = 0;

  constructor(
    genomeCount: number,
    { hasFront, goals }: Criterion,
    private readonly hasRunningKeys: boolean,
  ) {
    this.recent = new ScoreTable(hasFront ? goals.length : undefined);
    this.older = new ScoreTable(hasFront ? goals.length : undefined);
    this.capacity = genomeCount <= MOST_VISITED ? MOST_VISITED + 1 : FIRST_CAPACITY;
  }

  /** How many different genomes it has seen at least. */
  get size(): number {
    return Math.max(this.recent.size, this.older.size);
  }

  has(key: number): boolean {
    return this.recent.has(key) || this.older.has(key);
  }

  get(key: number): RawScore | undefined {
    return this.recent.get(key) ?? this.older.get(key);
  }

  /** Call it between generations only, so that the order in which scores arrive changes nothing. */
  remember(paid: readonly Pick<Scored, "key" | "raw">[], repeats: readonly Scored[] = []): void {
    const { recent, older } = this;
    for (const { key, raw } of repeats) {
      if (recent.has(key)) continue;
      recent.set(key, raw);
      this.returns++;
    }
    for (const { key, raw } of paid) if (!Number.isNaN(key) && !raw.hasFailed) recent.set(key, raw);
    if (recent.size < this.capacity) return;
    if (this.returns > RETURNING_SHARE * this.capacity && 2 * this.capacity < MOST_VISITED)
      this.capacity *= 2;
    else {
      older.clear();
      [this.older, this.recent] = [recent, older];
    }
    this.returns = 0;
  }

  save(): object {
    const { recent, older, capacity, returns } = this;
    const entriesOf = (table: ScoreTable): Entry[] =>
      table.keys().map((key) => {
        const { fitness, violation } = table.get(key) as RawScore;
        return [key, fitness, violation];
      });
    return {
      revision: MEMORY_REVISION,
      hasRunningKeys: this.hasRunningKeys,
      recent: entriesOf(recent),
      older: entriesOf(older),
      capacity,
      returns,
    };
  }

  /** Keys of another revision or kind mean something else, so they are left behind. `known` changes the kind. */
  load(stored: unknown, readScore: (stored: unknown) => RawScore): void {
    const saved = fields("visited", stored);
    if (saved.revision !== MEMORY_REVISION || saved.hasRunningKeys !== this.hasRunningKeys) return;
    for (const age of ["recent", "older"] as const) {
      for (const entry of items(`visited.${age}`, saved[age])) {
        const [key, fitness, violation] = items("a visited genome", entry);
        this[age].set(checkInteger("The key of a visited genome", key, 0), readScore({ fitness, violation }));
      }
    }
    this.capacity = checkInteger("visited.capacity", saved.capacity, 1);
    this.returns = checkInteger("visited.returns", saved.returns, 0);
  }
}
