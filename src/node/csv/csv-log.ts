import type { Evaluation } from "../../core/objective.js";
import { warningsTo } from "../../run/warnings.js";
import { withHidden } from "../../support/objects.js";
import { isObject, messageOf } from "../../support/validate.js";
import { toPath } from "../files.js";
import { keyOf } from "./key.js";
import { checkLogAt, type Warn } from "./log-file.js";
import { LogWriter } from "./log-writer.js";
import { RowsOfLog } from "./rows-of-log.js";

/**
 * An `onEvaluation` callback that adds a row to a CSV file for each call of the objective, with a column for each
 * field of the value and of `details`, such as `value.rate` or `details.trades[0]`. Text that a spreadsheet
 * would take for a formula gets an apostrophe in front.
 *
 * A log that exists is added to, and any other file is refused. A call that is made again after a crash, with
 * the same value and score, is not written twice. While the file is locked, as when a spreadsheet has it open,
 * rows wait in a file beside it and the run goes on. {@link readCsvLog} reads the scores back.
 *
 * @example
 * ```ts
 * evolve({
 *   encoding: record({ width: real({ min: 1, max: 9 }), height: real({ min: 1, max: 9 }) }),
 *   minimize: ({ width, height }) => ({
 *     fitness: Math.abs(width * height - 20),
 *     details: { perimeter: 2 * (width + height) },
 *   }),
 *   stop: { evaluations: 200 },
 *   onEvaluation: csvLog("out/trials.csv"),
 * });
 * ```
 * @category Progress
 */
export function csvLog(path: string | URL): (evaluation: Evaluation) => void {
  if (isObject(path) && "fitness" in path) {
    throw new TypeError("csvLog got an evaluation. Was it passed without being called?");
  }
  const location = toPath("csvLog", path);
  const naming = (act: () => void): void => {
    try {
      act();
    } catch (cause) {
      throw new Error(`csvLog cannot write to ${location}: ${messageOf(cause)}`, { cause });
    }
  };
  // Nothing is written until the first call: the module of an island's thread makes this callback too.
  naming(() => checkLogAt(location));
  const writer = new LogWriter(location);
  const warnAlone = warningsTo();
  const failures = new Map<string, number>();

  /** Retries share an id, and each is a row. */
  const countFailure = ({ seed, id }: Evaluation): number => {
    const call = JSON.stringify([seed, id]);
    const count = (failures.get(call) ?? 0) + 1;
    failures.set(call, count);
    return count;
  };

  const rows = new RowsOfLog(location);
  const log = (evaluation: Evaluation): void => {
    const key = keyOf(evaluation, "error" in evaluation ? countFailure(evaluation) : 0);
    naming(() => writer.write(key, evaluation, (evaluation as { warn?: Warn }).warn ?? warnAlone));
    rows.latestKey = key;
  };
  return withHidden(log, { rows });
}
