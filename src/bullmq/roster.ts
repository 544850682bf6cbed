import type { Redis } from "ioredis";
import { isObject } from "../support/validate.js";
import type { Link } from "./link.js";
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
}

/** The live workers of a queue, as one run sees them. */
export interface Roster {
  /** How many of this run's jobs can be done at once. */
  readonly slots: number;
  /** Workers of another problem. */
  readonly strangers: readonly WorkerEntry[];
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

export function showProblem(problem: string | undefined): string {
  return problem === undefined ? "no problem name" : `the problem ${JSON.stringify(problem)}`;
}

export async function readRoster(client: Redis, { keys, name, problem }: Link): Promise<Roster> {
  const workers = ((await client.eval(LIVE_WORKERS, 1, keys.workers)) as string[]).map(readEntry);
  const strangers: WorkerEntry[] = [];
  const complaints = new Set<string>();
  let slots = 0;
  for (const worker of workers) {
    const lead = `A worker of "${name}" on ${worker.host ?? "an unknown host"} takes no job`;
    if (worker.problem !== problem) {
      strangers.push(worker);
      complaints.add(`${lead}: it has ${showProblem(worker.problem)}, and the run ${showProblem(problem)}.`);
    } else if (worker.fault !== undefined) complaints.add(`${lead}: ${worker.fault}.`);
    else slots += worker.slots;
  }
  return { slots, strangers, complaints: [...complaints] };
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
