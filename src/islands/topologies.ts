import { comparator, type Goal, type Individual } from "../core/members.js";
import type { Random } from "../random/random.js";
import { tabulate } from "../support/lists.js";
import { withHidden } from "../support/objects.js";
import { checkInteger, checkOptions } from "../support/validate.js";

/**
 * One island sends copies of its best members to another, where they replace the worst.
 * @category Islands
 */
export interface Migration {
  /** The sending island, counted from 0. */
  readonly from: number;
  /** The receiving island. */
  readonly to: number;
  /** How many members go. */
  readonly count: number;
}

/**
 * What a topology knows at a migration.
 * @category Islands
 */
export interface MigrationContext {
  /** The generation just completed. */
  readonly generation: number;
  /** Which way `fitness` is better. With several objectives it is the standing among all islands' members. */
  readonly goal: Goal;
  /** A stream for this migration. */
  readonly random: Random;
}

/**
 * Decides who sends migrants to whom, given each island's population. All migrants leave before any arrives.
 *
 * @example
 * ```ts
 * const toTheFirst: Topology = (islands) => islands.slice(1).map((_, i) => ({ from: i + 1, to: 0, count: 1 }));
 * ```
 * @category Islands
 */
export type Topology = (
  islands: readonly (readonly Individual[])[],
  context: MigrationContext,
) => readonly Migration[];

/**
 * Options of {@link ringTopology} and {@link networkTopology}.
 * @category Islands
 */
export interface TopologyOptions {
  /** How many members go along each link. Default 1. */
  readonly migrants?: number;
}

/**
 * Options of {@link starTopology}.
 * @category Islands
 */
export interface StarOptions {
  /** h₁: how many members each other island sends the master. Default 1. */
  readonly toMaster?: number;
  /** h₂: how many the master sends each of them. Default 1. */
  readonly fromMaster?: number;
}

function readMigrants(owner: string, options: TopologyOptions): number {
  checkOptions(`${owner}()`, options, ["migrants"]);
  return checkInteger(`${owner}: migrants`, options.migrants ?? 1, 0);
}

function othersThan(island: number, count: number): number[] {
  return tabulate(count - 1, (other) => (other < island ? other : other + 1));
}

/**
 * Each island sends to the next, in one direction. Good members spread slowly, which keeps the islands unlike.
 * @category Islands
 */
export function ringTopology(options: TopologyOptions = {}): Topology {
  const count = readMigrants("ringTopology", options);
  return (islands) => islands.map((_, from) => ({ from, to: (from + 1) % islands.length, count }));
}

/**
 * Each island sends to all the others. Good members spread at once.
 * @category Islands
 */
export function networkTopology(options: TopologyOptions = {}): Topology {
  const count = readMigrants("networkTopology", options);
  return (islands) =>
    islands.flatMap((_, from) => othersThan(from, islands.length).map((to) => ({ from, to, count })));
}

/**
 * The island with the best mean at each migration is the master: it exchanges members with all the others.
 * Under constraints, the lower mean violation goes first.
 * @category Islands
 */
export function starTopology(options: StarOptions = {}): Topology {
  checkOptions("starTopology()", options, ["toMaster", "fromMaster"]);
  const toMaster = checkInteger("starTopology: toMaster", options.toMaster ?? 1, 0);
  const fromMaster = checkInteger("starTopology: fromMaster", options.fromMaster ?? 1, 0);
  return (islands, { goal }) => {
    const compare = comparator(goal);
    const means = islands.map((members) => ({
      fitness: members.reduce((mean, { fitness }) => mean + fitness / members.length, 0),
      violation: members.reduce((mean, { violation }) => mean + violation / members.length, 0),
    }));
    const master = means.reduce((best, mean, island) => (compare(mean, means[best]) < 0 ? island : best), 0);
    const migrations = othersThan(master, islands.length).flatMap((other) => [
      { from: other, to: master, count: toMaster },
      { from: master, to: other, count: fromMaster },
    ]);
    // A watched run reports it.
    return withHidden(migrations, { master });
  };
}
