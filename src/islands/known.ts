import { pack, unpack } from "../checkpoint/json.js";
import { readChild, readStoredScore, writeChild, writeScore } from "../checkpoint/members.js";
import type { Algorithm, Known } from "../engine/algorithm.js";
import { readCriterion } from "../run/criterion.js";
import { indexKnown, knownMember } from "../run/known.js";
import type { AnyOptions } from "../run/options.js";
import { fields, items } from "../support/validate.js";

// The `known` scores on their way to a worker that runs an island. They travel as genomes, as a checkpoint's do.

export function packKnown(algorithm: Algorithm): unknown {
  const entries = algorithm.known?.members.map((member) => ({
    ...writeChild(member, algorithm),
    score: writeScore(member.raw),
    samples: member.samples,
  }));
  return entries && pack(entries);
}

export function unpackKnown(packed: unknown, options: AnyOptions): Known {
  const { encoding, violation } = options;
  const codec = {
    encoding,
    violation,
    criterion: readCriterion(options),
    needsKeys: true,
    hasOwnOperators: true,
  };
  const members = items("known", unpack(packed)).map((entry) => {
    const { score, samples } = fields("a known member", entry);
    const raw = readStoredScore("a known score", score, codec);
    return knownMember(readChild("a known member", entry, codec, false), { raw, samples: Number(samples) });
  });
  return indexKnown(members, { used: members.length, leftOut: 0 });
}
