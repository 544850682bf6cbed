import type { AnyEncoding } from "../core/encoding.js";
import type { Scored } from "../core/members.js";
import { fingerprint } from "../support/fingerprint.js";

/** Plain data that is equal for genomes that mean the same. */
export function essenceOf(
  { canonical, serialize }: Pick<AnyEncoding, "canonical" | "serialize">,
  genome: unknown,
): unknown {
  const usual = canonical ? canonical(genome) : genome;
  return serialize ? serialize(usual) : usual;
}

/** Checkpoints hold these keys in their caches, so a key always comes from a genome and never from a value. */
export function genomeKey(encoding: AnyEncoding, genome: unknown): number {
  return fingerprint(essenceOf(encoding, genome));
}

/** Drops each member whose genome an earlier one has. */
export function withoutCopies(members: readonly Scored[]): Scored[] {
  const seen = new Set<number>();
  return members.filter(({ key }) => Number.isNaN(key) || (!seen.has(key) && seen.add(key)));
}
