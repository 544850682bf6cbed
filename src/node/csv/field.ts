import { booleanIn, isRounding, numberIn, unescapeText } from "./cell-text.js";
import { cellOf, fieldsOf } from "./cells.js";

/** A spreadsheet rounds a number to about eleven characters, so a shorter one is taken as it stands. */
const ROUNDED_LENGTH = 10;
/** What stands for an object that a value holds for the second time, when its objects refer to each other. */
const REPEATED = "(cycle)";

/** What a row holds at one path: a cell, the fields below it, or both. Nothing in it has a type yet. */
export class Field {
  readonly parts = new Map<string | number, Field>();
  /** Set where the data stood in one cell as JSON, which shows how long a list is, and has null for undefined. */
  isJson = false;
  /** The same place in the header, whose parts show which blank ones there are. */
  columns: Field | undefined;

  constructor(
    readonly path: string,
    public text = "",
    /** What the text says, if it is a number. */
    public number: number | undefined = undefined,
  ) {}

  get isBlank(): boolean {
    return this.text === "" && this.parts.size === 0;
  }

  get isAbsent(): boolean {
    return this.isBlank || (this.isJson && this.text === "null");
  }

  /** The parts that are not blank. */
  get filled(): [string | number, Field][] {
    return [...this.parts].filter(([, part]) => !part.isBlank);
  }

  /** How many entries it has as a list, not counting blank ones at the end unless JSON shows them. */
  get length(): number {
    let length = 0;
    for (const key of this.parts.keys()) if (typeof key === "number") length = Math.max(length, key + 1);
    return length;
  }

  /** The part of that name, in whatever case, unless the case makes it one of the `others`. */
  at(key: string | number, others: readonly unknown[] = []): Field {
    const exact = this.parts.get(key);
    if (typeof key === "string" && (exact?.isBlank ?? true)) {
      for (const [name, part] of this.filled) {
        if (String(name).toLowerCase() === key.toLowerCase() && !others.includes(name)) return part;
      }
    }
    return exact ?? this.blankAt(key);
  }

  /** The part of exactly that name, which is added if it is not there. */
  grow(key: string | number): Field {
    if (!this.parts.has(key)) this.parts.set(key, this.blankAt(key));
    return this.parts.get(key) as Field;
  }

  private blankAt(key: string | number): Field {
    const columns = this.columns?.parts.get(key);
    const step = typeof key === "number" ? `[${key}]` : this.path ? `.${key}` : key;
    const field = new Field(this.path + step);
    field.columns = columns;
    return field;
  }

  /** A list or an object that stands in one cell, with its parts laid out. Any other field stays as it is. */
  opened(): Field {
    if (this.isJson || !/^\s*[[{]/.test(this.text)) return this;
    try {
      return fieldOf(JSON.parse(this.text), this.path, Infinity, false);
    } catch {
      return this;
    }
  }

  /** Text that is the same for fields that say the same, down to `depth`, however a spreadsheet spells them. */
  signature(depth: number): string {
    const { filled } = this;
    if (filled.length === 0) return tokenOf(this.text, this.number);
    if (depth === 0) return "…";
    return JSON.stringify(
      filled.map(([key, part]) => [String(key).toLowerCase(), part.signature(depth - 1)]).sort(),
    );
  }

  /** Whether a log would hold this for `data`. `isLoose` allows for rounding, and for spaces around text. */
  shows(data: unknown, hasDecimalCommas: boolean, isLoose: boolean): boolean {
    if (data === undefined) return this.isAbsent;
    const fields = fieldsOf(data);
    if (typeof data === "object" && this.text === REPEATED) return true;
    if (fields.length > 0) {
      const opened = this.opened();
      const keys = fields.map(([key]) => key);
      const parts = new Set(keys.map((key) => opened.at(key, keys)));
      if (opened.isBlank && fields.some(([, part]) => typeof part === "object")) return false;
      if (opened.filled.some(([, part]) => !parts.has(part)) || (!opened.isJson && opened.text !== ""))
        return false;
      return fields.every(([key, part]) => opened.at(key, keys).shows(part, hasDecimalCommas, isLoose));
    }
    const { text, number } = this;
    const cell = String(cellOf(data));
    const own = typeof data === "number" ? data : numberIn(cell, hasDecimalCommas);
    if (text === cell || unescapeText(text) === cell) return text !== "" || this.isBlank;
    if (this.signature(0) === tokenOf(cell, own)) return true;
    if (!isLoose) return false;
    if (number === undefined || own === undefined) return text !== "" && text.trim() === cell.trim();
    return (text.length >= ROUNDED_LENGTH || text.includes("E")) && isRounding(text, number, own);
  }
}

function tokenOf(text: string, number: number | undefined): string {
  return String(number ?? booleanIn(text) ?? unescapeText(text).replaceAll("\r\n", "\n").normalize());
}

/** Data as a field, down to `depth`. */
export function fieldOf(data: unknown, path: string, depth: number, hasDecimalCommas: boolean): Field {
  const entries = Array.isArray(data) ? [...data.entries()] : fieldsOf(data);
  const text = data === undefined ? "" : entries.length > 0 ? "…" : String(cellOf(data));
  const field = new Field(path, text, typeof data === "number" ? data : numberIn(text, hasDecimalCommas));
  field.isJson = true;
  for (const [key, part] of depth > 0 ? entries : []) {
    field.parts.set(key, fieldOf(part, path, depth - 1, hasDecimalCommas));
  }
  return field;
}
