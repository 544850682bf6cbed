import type { AnyEncoding } from "../core/encoding.js";
import type { Scored } from "../core/members.js";
import { fingerprint } from "../support/fingerprint.js";

export function genomeKey(encoding: AnyEncoding, genome: unknown): number {
  return fingerprint(encoding.serialize ? encoding.serialize(genome) : genome);
}

/** Drops each member whose genome an earlier one has. */
export function withoutCopies(members: readonly Scored[]): Scored[] {
  const seen = new Set<number>();
  return members.filter(({ key }) => Number.isNaN(key) || (!seen.has(key) && seen.add(key)));
}
