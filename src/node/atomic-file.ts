import {
  closeSync,
  fchmodSync,
  fchownSync,
  fsyncSync,
  lstatSync,
  mkdirSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, resolve } from "node:path";
import { whenFree } from "./when-free.js";

/** As many links in a row as Linux follows. */
const MOST_LINKS = 40;

/** Where a path leads, also through a link to a file that is not there yet. */
function targetOf(path: string): string {
  let target = path;
  for (let links = 0; lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink(); links++) {
    if (links === MOST_LINKS) throw new Error("its links go round in a circle.");
    target = resolve(realpathSync(dirname(target)), readlinkSync(target));
  }
  return target;
}

/** Writing goes through a link, not over it. The draft's name is fixed, so kills cannot pile drafts up. */
function locate(path: string): { target: string; draft: string; old: Stats | undefined } {
  const target = targetOf(path);
  mkdirSync(dirname(target), { recursive: true });
  return { target, draft: `${target}.tmp`, old: statSync(target, { throwIfNoEntry: false }) };
}

/** Gives a draft the mode, group and owner of the file that it replaces, as far as this user may. */
function inherit(draft: number, { mode, uid, gid }: Stats): void {
  for (const change of [
    () => fchownSync(draft, -1, gid),
    () => fchownSync(draft, uid, -1),
    () => fchmodSync(draft, mode),
  ]) {
    try {
      change();
    } catch {
      // Only root may give a file away, and some file systems have no modes.
    }
  }
}

/** Throws now if a later write would be refused, and clears away the draft of a process that was killed. */
export function prepareToWrite(path: string): void {
  const { draft } = locate(path);
  whenFree(() => rmSync(draft, { force: true }));
  writeFileSync(draft, "");
  whenFree(() => rmSync(draft));
}

/** Whenever the process or the machine stops, the file holds all of its old text or all of the new. */
export function writeAtomically(path: string, pieces: Iterable<string | Uint8Array>): void {
  const { target, draft, old } = locate(path);
  const file = whenFree(() => openSync(draft, "w", old?.mode));
  try {
    if (old) inherit(file, old);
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

function flushed(descriptor: number, pieces: Iterable<string | Uint8Array> = []): void {
  try {
    for (const piece of pieces) writeFileSync(descriptor, piece);
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}
