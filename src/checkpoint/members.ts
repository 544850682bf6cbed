import type { Criterion } from "../core/criterion.js";
import type { AnyEncoding } from "../core/encoding.js";
import type { Child, Labels, RawScore, Scored } from "../core/members.js";
import { genomeKey } from "../genome/key.js";
import { fingerprint } from "../support/fingerprint.js";
import { checkBoolean, checkInteger, fields, items, messageOf, refuse } from "../support/validate.js";
import { pack } from "./json.js";

// Members and scores as a checkpoint stores them. The names of the stored fields are part of the format.

/** What reading and writing members needs to know of the run. */
export interface Codec {
  readonly encoding: AnyEncoding;
  readonly criterion: Criterion;
  readonly needsKeys: boolean;
  /** Default: `genomeKey`. */
  readonly keyOf?: (genome: unknown) => number;
  readonly violation: ((value: unknown) => number) | undefined;
  readonly hasOwnOperators: boolean;
}

/** Leaves out the fields that are undefined, which would each cost a tag. */
export function withoutUndefined(record: object): object {
  return Object.fromEntries(Object.entries(record).filter(([, value]) => value !== undefined));
}

export function checkNotNaN(name: string, value: unknown): number {
  return typeof value === "number" && !Number.isNaN(value) ? value : refuse(name, "a number", value);
}

function checkViolation(name: string, value: unknown): number {
  return typeof value === "number" && value >= 0 ? value : refuse(name, "a number of at least 0", value);
}

function succeeds(action: () => unknown): boolean {
  try {
    action();
    return true;
  } catch {
    return false;
  }
}

/** Details that are not plain data are left out: the run matters more than they do. */
export function writeScore(score: RawScore): object {
  const { details, ...rest } = score;
  return details === undefined || succeeds(() => pack(details)) ? score : rest;
}

export function readStoredScore(
  name: string,
  stored: unknown,
  { criterion }: Pick<Codec, "criterion">,
): RawScore {
  const { fitness, violation, details, hasFailed } = fields(name, stored);
  return {
    fitness: criterion.readFitness(fitness) ?? refuse(`${name}.fitness`, criterion.expected, fitness),
    violation: checkViolation(`${name}.violation`, violation),
    ...(details !== undefined && { details }),
    ...(hasFailed !== undefined && { hasFailed: checkBoolean(`${name}.hasFailed`, hasFailed) }),
  };
}

/** A user's operators may make genomes that the encoding would refuse. Loading must then not refuse them. */
export function areValid(members: readonly Child[], { encoding }: Codec): boolean {
  return succeeds(() => {
    for (const { genome } of members) encoding.validate?.(genome);
  });
}

/** Values and fingerprints follow from the genomes, so they are not stored. */
export function writeChild({ genome, parent, labels, note, origin }: Child, { encoding }: Codec): object {
  return withoutUndefined({
    genome: encoding.serialize ? encoding.serialize(genome) : genome,
    parent,
    labels,
    note,
    noteDigest: note === undefined ? note : fingerprint(pack(note)),
    origin,
  });
}

export function readChild(
  name: string,
  stored: unknown,
  { encoding, needsKeys, keyOf = (genome) => genomeKey(encoding, genome) }: Codec,
  validates: boolean,
): Child {
  const { genome: data, parent, labels, note, noteDigest, origin } = fields(name, stored);
  // Only the strategy knows the shape of a note, so that is taken exactly as it was written or not at all.
  if (noteDigest !== (note === undefined ? note : fingerprint(pack(note))))
    throw new Error(`${name}.note does not match its digest.`);
  const genome = encoding.deserialize ? encoding.deserialize(data) : data;
  if (genome === undefined) refuse(`${name}.genome`, "a genome", genome);
  try {
    if (validates) encoding.validate?.(genome);
  } catch (cause) {
    throw new TypeError(`${name}.genome is not valid: ${messageOf(cause)}`, { cause });
  }
  if (origin !== undefined && typeof origin !== "string") refuse(`${name}.origin`, "a string", origin);
  return {
    genome,
    value: encoding.decode ? encoding.decode(genome) : genome,
    parent: checkInteger(`${name}.parent`, parent, -1),
    key: needsKeys ? keyOf(genome) : 0,
    labels: labels === undefined ? labels : (fields(`${name}.labels`, labels) as Labels),
    note,
    origin,
  };
}

export function writeMember(member: Scored, codec: Codec): object {
  const { fitness, violation, birth, samples, raw, crowdedOut } = member;
  return {
    ...writeChild({ ...member, note: undefined }, codec),
    fitness,
    violation,
    birth,
    samples,
    verdict: writeScore(raw),
    ...(crowdedOut && { crowdedOut }),
  };
}

export function readMember(
  name: string,
  stored: unknown,
  codec: Codec,
  validates: boolean,
  generation: number,
): Scored {
  const { genome, value, parent, key, labels, origin } = readChild(name, stored, codec, validates);
  const member = fields(name, stored);
  const fitness = checkNotNaN(`${name}.fitness`, member.fitness);
  const violation = checkViolation(`${name}.violation`, member.violation);
  const birth = checkInteger(`${name}.birth`, member.birth, 0, generation + 1);
  const raw = readStoredScore(`${name}.verdict`, member.verdict, codec);
  const samples = checkInteger(`${name}.samples`, member.samples, 1);
  const scored = {
    genome,
    value,
    fitness,
    violation,
    birth,
    parent,
    raw,
    samples,
    key,
    labels,
    note: undefined,
    origin,
    details: raw.details,
  };
  if (member.crowdedOut === undefined) return scored;
  const { readFitness, expected } = codec.criterion;
  const crowdedOut = items(`${name}.crowdedOut`, member.crowdedOut).map(
    (costs, i) =>
      (readFitness(costs) ?? refuse(`${name}.crowdedOut[${i}]`, expected, costs)) as readonly number[],
  );
  return { ...scored, crowdedOut };
}
