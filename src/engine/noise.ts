import type { Goal, Noise, RawScore, Scored } from "../core/members.js";
import { meetsTarget } from "../core/members.js";
import { blend } from "../support/numbers.js";
import type { RunView } from "./algorithm.js";

// With `rescore`, the best of many means is mostly the luckiest. So a member is judged by its mean plus a few
// standard errors, which only repeated scores can bring down.

/** The luckiest of some thousands of means lies nearly four standard errors out. */
const ERRORS_TO_MEET_TARGET = 4;
/** More, as survival itself favours the lucky, and any member may be passed over for a surer one. */
const ERRORS_TO_LEAD = 6;
/** The noise may change as the search moves, so only about this many recent differences count. */
const NOISE_WINDOW = 200;

/** Learns from how each member's mean moved when it was scored again. */
export function estimateNoise(
  noise: Noise | undefined,
  before: readonly Scored[],
  after: readonly Scored[],
): Noise | undefined {
  let { variance, count } = noise ?? { variance: 0, count: 0 };
  let latest: number | undefined;
  for (const [i, { raw, samples }] of before.entries()) {
    const shift = (after[i].raw.fitness as number) - (raw.fitness as number);
    const sample = (shift * shift * samples * after[i].samples) / (after[i].samples - samples);
    if (!Number.isFinite(sample)) continue;
    latest ??= sample;
    count = Math.min(NOISE_WINDOW, count + 1);
    variance = blend(variance, sample, 1 / count);
  }
  return count === 0 ? undefined : { variance, count, latest };
}

function doubted({ raw, samples }: Scored, errors: number, { variance }: Noise, goal: Goal): RawScore {
  const margin = errors * Math.sqrt(variance / samples);
  return { ...raw, fitness: (raw.fitness as number) + (goal === "minimize" ? margin : -margin) };
}

/** The leaders among current members. A score from the past may have been luck, unless no score has ever varied. */
export function provenLeaders(
  members: readonly Scored[],
  newcomers: readonly Scored[],
  { algorithm, noise, leaders }: RunView,
): readonly Scored[] {
  const { criterion, samples } = algorithm;
  if (noise?.variance === 0) return criterion.lead(leaders, [...members, ...newcomers], members);
  if (!noise) return criterion.lead([], members, members);
  const repeated = members.filter((member) => member.samples > samples && member.raw.violation === 0);
  const originals = new Map<Scored, Scored>();
  for (const member of repeated.length > 0 ? repeated : members) {
    originals.set({ ...member, raw: doubted(member, ERRORS_TO_LEAD, noise, criterion.goal) }, member);
  }
  const doubtedMembers = [...originals.keys()];
  return criterion.lead([], doubtedMembers, doubtedMembers).map((leader) => originals.get(leader) ?? leader);
}

export function hasMetTarget(best: Scored, { algorithm, noise }: RunView): boolean {
  const { stop, criterion, rescore, samples } = algorithm;
  if (!rescore) return meetsTarget(best.raw, stop.target, criterion.goal);
  if (noise === undefined || (noise.variance > 0 && best.samples === samples)) return false;
  return meetsTarget(
    doubted(best, ERRORS_TO_MEET_TARGET, noise, criterion.goal),
    stop.target,
    criterion.goal,
  );
}
