import type { AnyEncoding } from "../../core/encoding.js";
import { diversityOf, hasConverged, quorum } from "../../genome/diversity.js";

/** The members that hold the same kind of thing at one place of their genomes. Without an encoding, they hold nothing. */
export interface Camp {
  readonly encoding?: AnyEncoding;
  readonly members: readonly { readonly genome: unknown }[];
}

function headcount(camps: readonly Camp[]): number {
  return camps.reduce((sum, { members }) => sum + members.length, 0);
}

/** Two members of different camps differ wholly, and two of the same camp as much as its encoding says. */
export function diversityAmong(camps: readonly Camp[]): number {
  const pairs = (count: number): number => count * (count - 1);
  const alike = camps.reduce(
    (sum, { encoding, members }) =>
      sum + pairs(members.length) * (1 - (encoding ? diversityOf(members, encoding) : 0)),
    0,
  );
  return 1 - alike / pairs(headcount(camps)) || 0;
}

/** Whether the share `beta` of all the members are in one camp, and agree there. */
export function convergedAmong(camps: readonly Camp[], beta: number): boolean {
  const needed = quorum(beta, headcount(camps));
  return camps.some(
    ({ encoding, members }) =>
      members.length >= needed && (!encoding || hasConverged(members, encoding, needed / members.length)),
  );
}
