import type { Moment, Noise, RawScore, Scored } from "../core/members.js";
import type { AnyHistoryRow } from "../core/results.js";
import { fingerprint } from "../support/fingerprint.js";
import { checkBoolean, checkInteger, checkNumber, fields, items, refuse, show } from "../support/validate.js";
import { CheckpointError } from "./format.js";
import { readHistory } from "./history.js";
import { pack } from "./json.js";
import type { Codec } from "./members.js";
import {
  areValid,
  checkNotNaN,
  readMember,
  readStoredScore,
  withoutUndefined,
  writeMember,
  writeScore,
} from "./members.js";

/** A run after its last complete generation. */
export interface SavedProgress {
  readonly generation: number;
  readonly evaluations: number;
  readonly population: readonly Scored[];
  readonly leaders: readonly Scored[];
  readonly bestScores: readonly RawScore[];
  readonly improvedAt: number;
  readonly history: AnyHistoryRow[];
  readonly membersSeen: number;
  readonly memories: Map<string, object>;
  readonly strategy: { readonly key: string; readonly state: object } | undefined;
  readonly noise: Noise | undefined;
  readonly moments: Moment[] | undefined;
  readonly whenAnswer: boolean | undefined;
  readonly seconds: number;
}

export function writeProgress(
  { bestScores, population, leaders, strategy, ...rest }: SavedProgress,
  codec: Codec,
): object {
  return withoutUndefined({
    ...rest,
    record: bestScores.map(writeScore),
    population: population.map((member) => writeMember(member, codec)),
    leaders: leaders.map((member) => writeMember(member, codec)),
    hasValidGenomes: areValid([...population, ...leaders], codec),
    strategy: strategy && { ...strategy, digest: fingerprint(pack(strategy.state)) },
  });
}

/** Format 1 does not say whether its genomes were valid. They were if only the library's code can have made them. */
export function promisesValidGenomes(
  flag: unknown,
  version: number,
  { hasOwnOperators, encoding }: Codec,
): boolean {
  if (version > 1) return checkBoolean("hasValidGenomes", flag);
  return !hasOwnOperators && encoding.kind !== "record";
}

/** Only the strategy knows the shape of its state, so that is taken exactly as it was written or not at all. */
function readStrategy(stored: unknown): SavedProgress["strategy"] {
  const { key, state, digest } = fields("strategy", stored);
  if (typeof key !== "string") refuse("strategy.key", "a string", key);
  if (digest !== fingerprint(pack(state))) throw new Error("the strategy's state does not match its digest.");
  return { key, state: fields("strategy.state", state) };
}

function readMemories(stored: unknown): Map<string, object> {
  return stored instanceof Map ? stored : refuse("memories", "a map", stored);
}

function readNoise(stored: unknown): Noise {
  const { variance, count, latest } = fields("noise", stored);
  return {
    variance: checkNumber("noise.variance", variance, 0),
    count: checkInteger("noise.count", count, 1),
    latest: latest === undefined ? undefined : checkNumber("noise.latest", latest, 0),
  };
}

function readMoment(stored: unknown, codec: Codec): Moment {
  const { generation, members, mean, best } = fields("a moment", stored);
  return {
    generation: checkInteger("a moment's generation", generation, 0),
    members: checkInteger("a moment's members", members, 1),
    mean: checkNotNaN("a moment's mean", mean),
    best: readStoredScore("a moment's best", best, codec) as RawScore<number>,
  };
}

/** Members that were judged without the run's present `violation` would pass for feasible. */
export function checkStillFeasible(value: unknown, score: RawScore, { violation }: Codec): void {
  if (score.violation > 0 || !violation || !(violation(value) > 0)) return;
  throw new CheckpointError(
    `The checkpoint belongs to another run: it holds ${show(value)} as feasible, but here its violation is above 0. ` +
      "To go on from its members under new constraints, give their values as initial.",
  );
}

export function readProgress(stored: unknown, version: number, codec: Codec): SavedProgress {
  const state = fields("standings", stored);
  const generation = checkInteger("generation", state.generation, -1);
  const validates = promisesValidGenomes(state.hasValidGenomes, version, codec);
  const list = <T>(name: string, read: (name: string, item: unknown) => T): T[] => {
    const all = items(name, state[name]);
    if ((all.length === 0) !== generation < 0) refuse(name, generation < 0 ? "empty" : "not empty", all);
    return all.map((item, i) => read(`${name}[${i}]`, item));
  };
  const [population, leaders] = ["population", "leaders"].map((field) =>
    list(field, (name, item) => readMember(name, item, codec, validates, generation)),
  );
  for (const { value, raw } of [...population, ...leaders]) checkStillFeasible(value, raw, codec);
  const optional = <T>(name: string, read: (item: unknown) => T): T | undefined =>
    state[name] === undefined ? undefined : read(state[name]);
  return {
    generation,
    evaluations: checkInteger("standings.evaluations", state.evaluations, 0),
    population,
    leaders,
    bestScores: list("record", (name, item) => readStoredScore(name, item, codec)),
    improvedAt: checkInteger("improvedAt", state.improvedAt, 0, Math.max(0, generation)),
    history: readHistory(state.history, codec.criterion),
    membersSeen: checkInteger("membersSeen", state.membersSeen, 0),
    memories: readMemories(state.memories),
    strategy: optional("strategy", readStrategy),
    noise: optional("noise", readNoise),
    moments: optional("moments", (all) => items("moments", all).map((moment) => readMoment(moment, codec))),
    whenAnswer: optional("whenAnswer", (answer) => checkBoolean("whenAnswer", answer)),
    seconds: checkNumber("seconds", state.seconds, 0),
  };
}
