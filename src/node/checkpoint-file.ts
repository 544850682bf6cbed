import { getHeapStatistics } from "node:v8";
import { CheckpointError, checkSameProblem, openCheckpoint } from "../checkpoint/format.js";
import type { Checkpoint } from "../core/checkpoint.js";
import type { Machine } from "../engine/machine.js";
import { type AutosaveOptions, type CheckpointStore, checkpointStore } from "../run/autosave.js";
import { fingerprint } from "../support/fingerprint.js";
import { checkOptions, messageOf, refuse } from "../support/validate.js";
import { prepareToWrite, writeAtomically } from "./atomic-file.js";
import { isMissing, toPath } from "./files.js";
import { jsonPieces, readJsonFile } from "./json-file.js";

/**
 * Options of {@link checkpointFile}.
 * @category Checkpoints
 */
export interface CheckpointFileOptions extends AutosaveOptions {
  /**
   * Names the objective and its data, as in `"timetable 2027"`. A file saved under another name is refused. The
   * run checks its encoding, goal, seed and sizes itself, but cannot see into a function.
   */
  readonly problem?: string;
}

/** Bytes of heap that the copies of a gene take in a save and a resume. Reals are boxed on the way. */
const HEAP_PER_GENE = 20;
const HEAP_PER_REAL = 80;

/** What a file holds: a checkpoint like any other, so it also serves as `resume`. */
type Stored = Checkpoint & { readonly problem?: string; readonly checksum?: number };

/**
 * A file for the `autosave` option: run the same program again, and it goes on where it stopped. Every save is
 * atomic and flushed to the disk. A damaged file, or one from another problem, is refused and left as it is.
 *
 * @example
 * ```ts
 * const { best } = evolve({
 *   encoding: bits(100),
 *   maximize: (genes) => genes.filter(Boolean).length,
 *   autosave: checkpointFile("out/ones.json", { everyGenerations: 20, problem: "ones" }),
 * });
 * ```
 * @category Checkpoints
 */
export function checkpointFile(path: string | URL, options: CheckpointFileOptions = {}): CheckpointStore {
  const location = toPath("checkpointFile", path);
  checkOptions("checkpointFile", options, ["everyGenerations", "everySeconds", "problem"]);
  const { everyGenerations, everySeconds, problem } = options;
  if (typeof (problem ?? "") !== "string") refuse("checkpointFile: problem", "a string", problem);
  let isChecked = false;

  const writing = (write: () => void): void => {
    try {
      write();
    } catch (cause) {
      throw new CheckpointError(`${location}: The file cannot be written: ${messageOf(cause)}`, { cause });
    }
  };
  const load = (): Checkpoint | undefined => {
    const stored = read(location, problem);
    writing(() => prepareToWrite(location));
    isChecked = true;
    return stored;
  };
  const save = (checkpoint: Checkpoint): void => {
    if (!isChecked) load();
    const pieces = jsonPieces(problem === undefined ? checkpoint : named(checkpoint, problem));
    writing(() => writeAtomically(location, pieces));
  };
  const store = checkpointStore({ location, everyGenerations, everySeconds, load, save });
  return { ...store, attach: (start) => store.attach((stored) => checkSize(start(stored), location)) };
}

/** Running out of heap ends the process, and it would do so only after the population had been scored. */
function checkSize<M extends Machine>(machine: M, location: string): M {
  const { encoding, populationSize, strategy, islandCount } = machine.state.algorithm;
  const genes = populationSize(0, strategy.founders) * (encoding.length ?? 1) * islandCount;
  const bytesPerGene = encoding.kind === "reals" ? HEAP_PER_REAL : HEAP_PER_GENE;
  const limit = Math.floor(getHeapStatistics().heap_size_limit / bytesPerGene);
  if (genes <= limit) return machine;
  throw new RangeError(
    `${location}: A checkpoint can hold ${limit} genes with this heap, but the population has ${genes}. ` +
      `Make it smaller, or start Node with --max-old-space-size=${Math.ceil((genes * bytesPerGene) / 2 ** 20)}.`,
  );
}

function named({ checksum: _, ...checkpoint }: Stored, problem: string): Stored {
  const body = { problem, ...checkpoint };
  return { ...body, checksum: fingerprint(body) };
}

function read(path: string, problem: string | undefined): Checkpoint | undefined {
  try {
    const stored = readJsonFile(path) as Stored;
    openCheckpoint(stored);
    checkSameProblem(identityOf(stored.problem), identityOf(problem));
    return stored;
  } catch (cause) {
    if (isMissing(cause)) return undefined;
    const lead = cause instanceof SyntaxError ? "The checkpoint is damaged: " : "The file cannot be read: ";
    const message = `${cause instanceof CheckpointError ? "" : lead}${messageOf(cause)}`;
    throw new CheckpointError(`${path}: ${message}`, { cause });
  }
}

function identityOf(problem: string | undefined): Record<string, string> {
  return problem === undefined ? {} : { problem: JSON.stringify(problem) };
}
