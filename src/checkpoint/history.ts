import type { HistoryRow } from "../core/results.js";
import { fields, refuse } from "../support/validate.js";

const MEASURES = [
  "generation",
  "evaluations",
  "best",
  "populationBest",
  "mean",
  "diversity",
  "online",
  "offline",
];

/** Format 1 could hold NaN for a mean, so any number is taken. */
export function readHistoryRow(stored: unknown, index: number): HistoryRow {
  const row = fields(`history[${index}]`, stored);
  const wrong = MEASURES.find((name) => typeof row[name] !== "number");
  if (wrong) refuse(`history[${index}].${wrong}`, "a number", row[wrong]);
  return row as unknown as HistoryRow;
}
