import type { Criterion } from "../core/criterion.js";
import type { AnyHistoryRow } from "../core/results.js";
import { fields, items, refuse } from "../support/validate.js";

const COMMON = ["generation", "evaluations", "diversity"];
const SCORES = ["best", "mean"];
const SINGLE = [...SCORES, "populationBest", "online", "offline"];

/** Format 1 could hold NaN for a mean, so any number is taken. */
function checkMeasures(name: string, row: Record<string, unknown>, measures: readonly string[]): void {
  const wrong = [...COMMON, ...measures].find((measure) => typeof row[measure] !== "number");
  if (wrong) refuse(`${name}.${wrong}`, "a number", row[wrong]);
}

export function readHistory(
  stored: unknown,
  { hasFront, readFitness, expected }: Criterion,
): AnyHistoryRow[] {
  return items("history", stored).map((item, index) => {
    const name = `history[${index}]`;
    const row = fields(name, item);
    checkMeasures(name, row, hasFront ? ["frontSize"] : SINGLE);
    const wrong = hasFront && SCORES.find((measure) => !readFitness(row[measure]));
    if (wrong) refuse(`${name}.${wrong}`, expected, row[wrong]);
    return row as unknown as AnyHistoryRow;
  });
}
