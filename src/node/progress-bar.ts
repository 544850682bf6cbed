import { clearLine, cursorTo, moveCursor } from "node:readline";
import type { ParetoReport, Report } from "../core/results.js";
import { clamp } from "../support/numbers.js";
import { checkNumber, checkOptions, isObject, refuse } from "../support/validate.js";
import { describeProgress, type Milestone } from "./progress-text.js";

/**
 * Options of {@link progressBar}.
 * @category Progress
 */
export interface ProgressBarOptions {
  /** Where to write. Default `process.stderr`. */
  readonly stream?: NodeJS.WritableStream;
  /** The least time between two updates. Default 0.1 on a terminal, and 5 elsewhere. */
  readonly everySeconds?: number;
}

type Output = NodeJS.WritableStream & { isTTY?: boolean; columns?: number; bytesWritten?: number };

const BAR_WIDTH = 20;
const LEAST_BAR_WIDTH = 5;

/**
 * An `onGeneration` callback that shows the generation, the best score (with several objectives, the size of
 * the front), the rate and the time left. It keeps one line of a terminal up to date, and elsewhere writes a
 * plain line now and then. It can serve several runs in turn, and needs no closing.
 *
 * @example
 * ```ts
 * evolve({
 *   encoding: bits(200),
 *   maximize: (genes) => genes.filter(Boolean).length,
 *   stop: { generations: 100 },
 *   onGeneration: progressBar(),
 * });
 * ```
 * @category Progress
 */
export function progressBar(options: ProgressBarOptions = {}): (report: Report | ParetoReport) => void {
  if (isObject(options) && options.stopReason !== undefined) {
    throw new TypeError("progressBar got a report. Was it passed without being called?");
  }
  checkOptions("progressBar()", options, ["stream", "everySeconds"]);
  const stream: Output = options.stream ?? process.stderr;
  if (typeof stream.write !== "function") refuse("progressBar: stream", "a writable stream", stream);
  const isTerminal = stream.isTTY === true && process.env.TERM !== "dumb";
  const pause = checkNumber("progressBar: everySeconds", options.everySeconds ?? (isTerminal ? 0.1 : 5), 0);
  const draw = isTerminal ? barOn(stream) : (text: string): unknown => stream.write(`${text}\n`);
  let first: Milestone | undefined;
  let last: Milestone | undefined;
  let drawnAt = 0;

  return (report) => {
    const { generation, evaluations, seconds, progress } = report;
    const isNewRun = last === undefined || generation <= last.generation || seconds < last.seconds;
    const hasEnded = report.stopReason !== "running";
    const now = { generation, evaluations, seconds, progress };
    if (isNewRun || first === undefined) first = now;
    last = hasEnded ? undefined : now;
    if (!isNewRun && !hasEnded && seconds - drawnAt < pause) return;
    drawnAt = seconds;
    draw(describeProgress(report, first), progress, isNewRun);
  };
}

/**
 * A run can end without a last report, or be killed. So every update is a finished bar, with no timer left and
 * the cursor on a fresh line, and the next update steps back up to it.
 */
function barOn(stream: Output): (text: string, progress: number | undefined, isNewRun: boolean) => void {
  const written = (): number =>
    [stream, process.stdout, process.stderr].reduce(
      (bytes: number, each: Output) => bytes + ((each.isTTY && each.bytesWritten) || 0),
      0,
    );
  let writtenAtLastDraw = 0;

  return (text, progress, isNewRun) => {
    // Whatever else has been printed since stays, and the bar goes on below it.
    if (!isNewRun && written() === writtenAtLastDraw) moveCursor(stream, 0, -1);
    const room = (stream.columns || 80) - 1;
    const width = Math.min(BAR_WIDTH, room - text.length - 1);
    const bar = progress !== undefined && width >= LEAST_BAR_WIDTH ? `${barOf(progress, width)} ` : "";
    cursorTo(stream, 0);
    stream.write(bar + text.slice(0, room));
    clearLine(stream, 1);
    stream.write("\n");
    writtenAtLastDraw = written();
  };
}

function barOf(progress: number, width: number): string {
  return "█".repeat(Math.round(clamp(progress, 0, 1) * width)).padEnd(width, "░");
}
