import type { Redis } from "ioredis";
import { isObject } from "../support/validate.js";
import type { Link } from "./link.js";
import { ISLAND_FORMAT, otherRelease } from "./protocol.js";
import { LIVE_WORKERS } from "./scripts.js";

/** What a worker tells runs about itself. */
export interface WorkerEntry {
  /** How many jobs it does at once. */
  readonly slots: number;
  readonly id?: string;
  readonly host?: string;
  readonly problem?: string;
  /** Why it cannot work, though it is alive. */
  readonly fault?: string;
  /** The fault is only for the eyes of runs of another release, which cannot compare island formats. */
  readonly isFaultOfRelease?: boolean;
  readonly islandFormat?: string;
}

/** The live workers of a queue, as one run sees them. */
export interface Roster {
  /** How many of this run's jobs can be done at once. */
  readonly slots: number;
  /** What to tell each worker of another problem or release, by its id. */
  readonly notices: ReadonlyMap<string, string>;
  /** A sentence on each worker that takes no job, and why. */
  readonly complaints: readonly string[];
}

export function writeEntry({ slots, ...rest }: WorkerEntry): string {
  return `${slots}:${JSON.stringify(rest)}`;
}

/** Workers of the first release give only their slots. */
function readEntry(text: string): WorkerEntry {
  const slots = Math.max(1, Number.parseInt(text, 10) || 1);
  try {
    const rest: unknown = JSON.parse(text.slice(text.indexOf(":") + 1));
    return isObject(rest) ? { ...rest, slots } : { slots };
  } catch {
    return { slots };
  }
}

function showProblem(problem: string | undefined): string {
  return problem === undefined ? "no problem name" : `the problem ${JSON.stringify(problem)}`;
}

export async function readRoster(
  client: Redis,
  { keys, name, problem }: Link,
  sendsIslands = false,
): Promise<Roster> {
  const workers = ((await client.eval(LIVE_WORKERS, 1, keys.workers)) as string[]).map(readEntry);
  const notices = new Map<string, string>();
  const complaints = new Set<string>();
  let slots = 0;
  for (const worker of workers) {
    const passOver = (reason: string, notice?: string): void => {
      complaints.add(`A worker of "${name}" on ${worker.host ?? "an unknown host"} takes no job: ${reason}.`);
      if (notice && worker.id !== undefined) notices.set(worker.id, `A run on "${name}" has ${notice}.`);
    };
    if (worker.problem !== problem) {
      const [ours, theirs] = [showProblem(problem), showProblem(worker.problem)];
      passOver(
        `it has ${theirs}, and the run ${ours}`,
        `${ours}, and this worker ${theirs}, so it takes none of the run's jobs`,
      );
    } else if (sendsIslands && worker.islandFormat !== ISLAND_FORMAT) {
      passOver(
        otherRelease("it", worker.islandFormat),
        `another release of chiasma, so this worker takes none of its islands. Install one version of chiasma everywhere`,
      );
    } else if (worker.fault !== undefined && !worker.isFaultOfRelease) passOver(worker.fault);
    else slots += worker.slots;
  }
  return { slots, notices, complaints: [...complaints] };
}

const GLANCE_MS = 2000;

/** The slots, from a connection of its own; 0 if Redis does not answer promptly. A run reports why. */
export async function glanceAtSlots(link: Link): Promise<number> {
  let giveUp = (): void => undefined;
  const none = new Promise<undefined>((resolve) => {
    giveUp = () => resolve(undefined);
  });
  const timer = setTimeout(giveUp, GLANCE_MS);
  const client = link.connect(giveUp);
  const roster = await Promise.race([none, readRoster(client, link).catch(() => undefined)]);
  clearTimeout(timer);
  client.disconnect();
  return roster?.slots ?? 0;
}
