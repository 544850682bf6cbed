import { existsSync } from "node:fs";
import type { Evaluation } from "../../core/objective.js";
import { messageOf } from "../../support/validate.js";
import { isLocked } from "../when-free.js";
import { cellsOf } from "./cells.js";
import { LogFile, type Warn } from "./log-file.js";
import {
  forgetWaitingRows,
  type Row,
  readWaitingRows,
  storeWaitingRow,
  waitingPathOf,
} from "./waiting-rows.js";

const RETRY_MS = 200;
/** For this long, waiting rows keep the process alive, and may be held in memory alone. */
const PATIENCE_MS = 10_000;
/** Reading a damaged log again costs time, so the next try waits this many times as long as the last took. */
const PAUSE_FACTOR = 10;

/** Adds rows to a log. While the file is locked or damaged they wait, and the run goes on. */
export class LogWriter {
  private readonly file: LogFile;
  /** The waiting rows that could not be stored beside the log either. */
  private readonly held: Row[] = [];
  /** At first it is true, as an earlier process may have left some. */
  private mayHaveWaitingRows = true;
  private hasWritten = false;
  private trouble: { cause: unknown; since: number; nextTry: number } | undefined;
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly path: string) {
    this.file = new LogFile(path);
  }

  write(key: string, evaluation: Evaluation, warn: Warn): void {
    const add = (): void => this.file.add(key, cellsOf(evaluation, this.file));
    if (performance.now() >= (this.trouble?.nextTry ?? 0) && this.flush(warn, add)) return;
    const cause = this.trouble?.cause;
    const isLock = isLocked(cause) && existsSync(this.path);
    // A fault that is there from the start is a mistake, and is best found before more calls are paid for.
    if (!isLock && !this.hasWritten) throw cause;
    const row = { key, cells: cellsOf(evaluation, this.file) };
    this.mayHaveWaitingRows = true;
    try {
      storeWaitingRow(this.path, row);
    } catch {
      this.held.push(row);
      if (!isLock || !this.isPatient) throw cause;
    }
    warn(
      "log waits",
      `csvLog cannot write to ${this.path} at the moment (${messageOf(cause)}). Is it open in a spreadsheet? ` +
        `The run goes on. New rows wait in ${waitingPathOf(this.path)}, and join the log when it can be written.`,
    );
    this.retryLater(warn);
  }

  private get isPatient(): boolean {
    return performance.now() < (this.trouble?.since ?? 0) + PATIENCE_MS;
  }

  /** Writes the rows that wait, and then calls `addMore`. False if that failed. */
  private flush(warn: Warn, addMore?: () => void): boolean {
    const start = performance.now();
    try {
      this.file.catchUp(warn);
      if (this.mayHaveWaitingRows) {
        for (const { key, cells } of readWaitingRows(this.path)) this.file.add(key, cells);
        for (const { key, cells } of this.held) this.file.add(key, cells);
        this.held.length = 0;
        forgetWaitingRows(this.path);
        this.mayHaveWaitingRows = false;
      }
      addMore?.();
      this.hasWritten = true;
      this.trouble = undefined;
      return true;
    } catch (cause) {
      const now = performance.now();
      const isCheap = isLocked(cause) && now - start < RETRY_MS / PAUSE_FACTOR;
      const nextTry = isCheap ? now : now + PAUSE_FACTOR * (now - start);
      this.trouble = { cause, since: this.trouble?.since ?? now, nextTry };
      return false;
    }
  }

  /** The run may have ended by the time that the file is free. */
  private retryLater(warn: Warn): void {
    if (this.timer || !this.trouble) return;
    const retry = (): void => {
      this.timer = undefined;
      if (this.trouble && !this.flush(warn)) this.retryLater(warn);
    };
    this.timer = setTimeout(retry, Math.max(RETRY_MS, this.trouble.nextTry - performance.now()));
    if (this.isPatient) return;
    this.timer.unref();
    if (this.held.length === 0) return;
    warn("log lost rows", `${this.held.length} rows could be written neither to ${this.path} nor beside it.`);
  }
}
