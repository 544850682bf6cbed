import type { AnyEncoding } from "../core/encoding.js";
import type { RawScore, Scored } from "../core/members.js";
import type { HistoryRow } from "../core/results.js";
import { genomeKey } from "../genome/key.js";
import type { RandomState } from "../random/random.js";

// How the parts of a run become plain data and back. The names of the stored fields are part of the format.

type SavedChild = Pick<Scored, "genome" | "value" | "parent" | "key" | "labels" | "origin">;

/** A run after its last complete generation. */
export interface SavedProgress {
  readonly generation: number;
  readonly evaluations: number;
  readonly bestScores: readonly RawScore[];
  readonly improvedAt: number;
  readonly history: HistoryRow[];
  readonly membersSeen: number;
  readonly memories: Map<string, object>;
  readonly strategy: { readonly key: string; readonly state: object } | undefined;
  readonly seconds: number;
  readonly population: readonly Scored[];
  readonly leaders: readonly Scored[];
}

export interface SavedEngine {
  readonly evaluations: number;
  readonly firstTrial: number;
  readonly idleness: { children: number; isExhausted: boolean };
  readonly cache: Map<number, RawScore>;
  readonly random: RandomState;
  readonly progress: SavedProgress;
  /** The generation being scored. */
  readonly open: { children: SavedChild[]; mated: number[]; scores: (RawScore | undefined)[] } | undefined;
}

interface Codec {
  readonly encoding: AnyEncoding;
  readonly needsKeys: boolean;
}

function store(members: readonly SavedChild[], { encoding }: Codec): object[] {
  return members.map(({ genome, value, key, raw, ...rest }: any) => ({
    ...rest,
    ...(raw && { verdict: raw }),
    genome: encoding.serialize ? encoding.serialize(genome) : genome,
  }));
}

function revive(stored: any[], { encoding, needsKeys }: Codec): any[] {
  return stored.map(({ verdict, ...member }) => {
    const genome = encoding.deserialize ? encoding.deserialize(member.genome) : member.genome;
    const value = encoding.decode ? encoding.decode(genome) : genome;
    return {
      labels: undefined,
      origin: undefined,
      ...member,
      ...(verdict && { raw: verdict }),
      genome,
      value,
      key: needsKeys ? genomeKey(encoding, genome) : 0,
    };
  });
}

export function writeProgress(
  { bestScores, population, leaders, ...rest }: SavedProgress,
  codec: Codec,
): object {
  return {
    ...rest,
    record: bestScores,
    population: store(population, codec),
    leaders: store(leaders, codec),
  };
}

export function readProgress({ record, population, leaders, ...rest }: any, codec: Codec): SavedProgress {
  return {
    ...rest,
    bestScores: record,
    population: revive(population, codec),
    leaders: revive(leaders, codec),
  };
}

export function writeEngine({ progress, open, ...rest }: SavedEngine, codec: Codec): object {
  return {
    ...rest,
    standings: writeProgress(progress, codec),
    open: open && { children: store(open.children, codec), mated: open.mated, verdicts: open.scores },
  };
}

export function readEngine({ standings, open, ...rest }: any, codec: Codec): SavedEngine {
  return {
    ...rest,
    progress: readProgress(standings, codec),
    open: open && { children: revive(open.children, codec), mated: open.mated, scores: open.verdicts },
  };
}
