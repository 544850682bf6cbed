import type { AnyEncoding } from "../../core/encoding.js";
import type { Seed } from "../../random/random.js";
import type { LoggedCall, LoggedRows } from "../../run/recall.js";
import { unescapeText } from "./cell-text.js";
import { forEachRow } from "./read-csv-log.js";

/** A log as a run under `keepBusy` reads it after a crash. */
export class RowsOfLog implements LoggedRows {
  latestKey: string | undefined;

  constructor(private readonly path: string) {}

  lastKey(): string {
    let last = "";
    forEachRow(this.path, undefined, ({ key }) => {
      last = key || last;
    });
    return last;
  }

  scoresAfter(keys: readonly string[], seed: Seed, encoding: AnyEncoding | undefined): LoggedCall[] {
    const ahead = new Set(keys.filter((key) => key !== ""));
    const calls: LoggedCall[] = [];
    forEachRow(this.path, encoding, ({ key, fields }, readScore) => {
      if (ahead.delete(key) || ahead.size > 0) return;
      const { number, text } = fields.at("seed");
      const id = fields.at("id").number;
      if (id === undefined || (number !== seed && unescapeText(text) !== seed)) return;
      const score = readScore();
      if (score) calls.push({ ...score, id });
    });
    return calls;
  }
}
