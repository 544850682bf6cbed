import {
  closeSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname } from "node:path";
import { whenFree } from "./when-free.js";

/** Writing goes through a link, not over it. The draft's name is fixed, so kills cannot pile drafts up. */
function locate(path: string): { target: string; draft: string; mode: number | undefined } {
  const exists = existsSync(path);
  const target = exists ? realpathSync(path) : path;
  mkdirSync(dirname(target), { recursive: true });
  return { target, draft: `${target}.tmp`, mode: exists ? statSync(target).mode : undefined };
}

/** Throws now if a later write would be refused, and clears away the draft of a process that was killed. */
export function prepareToWrite(path: string): void {
  const { draft } = locate(path);
  whenFree(() => rmSync(draft, { force: true }));
  writeFileSync(draft, "");
  whenFree(() => rmSync(draft));
}

/** Whenever the process or the machine stops, the file holds all of its old text or all of the new. */
export function writeAtomically(path: string, pieces: Iterable<string>): void {
  const { target, draft, mode } = locate(path);
  const file = whenFree(() => openSync(draft, "w", mode));
  try {
    flushed(file, pieces);
    whenFree(() => renameSync(draft, target));
  } catch (error) {
    rmSync(draft, { force: true });
    throw error;
  }
  try {
    flushed(openSync(dirname(target), "r"));
  } catch {
    // Windows and some network file systems cannot flush a folder. The rename has happened all the same.
  }
}

function flushed(descriptor: number, pieces: Iterable<string> = []): void {
  try {
    for (const piece of pieces) writeFileSync(descriptor, piece);
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}
