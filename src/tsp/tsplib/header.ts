import { show } from "../../support/validate.js";
import { MAX_CITIES } from "../problem.js";
import type { Scanner } from "./scanner.js";

const KEYS = ["NAME", "TYPE", "DIMENSION", "EDGE_WEIGHT_TYPE", "EDGE_WEIGHT_FORMAT"] as const;
const BARE_HINT = ". For coordinates with no header, give the [x, y] of each line to pointsProblem";
type Key = (typeof KEYS)[number];

/** The `KEY: value` lines of a file. Comments, and keys that cannot change a distance, are passed over. */
export class Header {
  private readonly entries = new Map<string, { readonly value: string; readonly line: number }>();
  private readonly sections = new Set<string>();
  size: number | undefined;

  constructor(
    private readonly scanner: Scanner,
    private readonly types: readonly string[],
  ) {}

  /** Reads on to the next section and returns its name; undefined at the end of the file. */
  nextSection(): string | undefined {
    const { scanner, sections } = this;
    for (let word = scanner.peek(); word !== undefined; word = scanner.peek()) {
      const key = scanner.take(/[a-z]\w*/iy).toUpperCase();
      const hasColon = scanner.take(/[^\S\r\n]*:/y) !== "";
      if (key === "EOF") break;
      if (key.endsWith("_SECTION")) {
        if (sections.has(key)) scanner.fail(`${key} appears twice`);
        sections.add(key);
        return key;
      }
      if (KEYS.includes(key as Key)) this.record(key, scanner.takeLine());
      else if (key !== "" && (hasColon || /^COMMENT$|_TYPE$/.test(key))) scanner.takeLine();
      else this.refuseStray(word);
    }
    return undefined;
  }

  text(key: Key): string | undefined {
    return this.entries.get(key)?.value;
  }

  /** The first word of a key's value, which must be one of `choices`. */
  choice(key: Key, choices: readonly string[]): string {
    const { value, line } = this.entries.get(key) ?? this.refuseMissing(key);
    const word = value.split(/\s/, 1)[0].toUpperCase();
    if (choices.includes(word)) return word;
    return this.scanner.fail(`${key} ${show(value)} is not supported; expected ${choices.join(", ")}`, line);
  }

  refuseMissing(key: Key): never {
    const section = [...this.sections].at(-1);
    return this.scanner.fail(section ? `${key} must be given before ${section}` : `the file has no ${key}`);
  }

  private record(key: string, value: string): void {
    const { scanner, entries } = this;
    const earlier = entries.get(key);
    if (earlier && earlier.value !== value && key !== "NAME") {
      scanner.fail(`${key} is ${show(value)} here, but ${show(earlier.value)} on line ${earlier.line}`);
    }
    entries.set(key, earlier ?? { value, line: scanner.line });
    if (key === "TYPE") this.choice(key, this.types);
    if (key === "DIMENSION") this.size = scanner.integer(key, value, 1, MAX_CITIES);
  }

  private refuseStray(word: string): never {
    const section = [...this.sections].at(-1);
    if (section && Number.isFinite(Number(word))) {
      this.scanner.fail(`${section} is already complete, but ${show(word)} follows. Check DIMENSION`);
    }
    const isPath = this.entries.size === 0 && /\.(a?tsp|tour)$/i.test(word);
    const isBare = /^[+-]?\.?\d/.test(word) && this.types.includes("TSP") && this.entries.size === 0;
    const hint = isPath ? ". Pass the file's contents, not its name" : isBare ? BARE_HINT : "";
    return this.scanner.fail(`expected a TSPLIB keyword, but got ${show(word)}${hint}`);
  }
}
