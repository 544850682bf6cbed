import { show } from "../../support/validate.js";

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const KEYWORD = /^(EOF$|[A-Z_]+_SECTION\b)/i;

/**
 * A TSPLIB file that cannot be read. The message gives the line and the cause.
 * @category TSPLIB
 */
export class TsplibError extends Error {
  /** Always `"TsplibError"`. */
  override readonly name = "TsplibError";
  /** Where the fault is, counting from 1. */
  readonly line: number;

  /** @internal */
  constructor(line: number, cause: string) {
    super(`Line ${line}: ${cause}.`);
    this.line = line;
  }
}

/** Reads a file word by word, and knows which line it is on. */
export class Scanner {
  /** The line of the word last read or peeked at. */
  line = 1;
  private at = 0;
  // \s covers the byte-order mark. DOS ends a file with \x1a.
  // biome-ignore lint/suspicious/noControlCharactersInRegex: see above
  private readonly nextWord = /[^\s\x1a]+/g;
  private readonly restOfLine = /[^\r\n]*/y;

  constructor(private readonly text: string) {}

  fail(cause: string, line = this.line): never {
    throw new TsplibError(line, cause);
  }

  /** The next word, left unread; undefined at the end of the text. */
  peek(): string | undefined {
    const { text, nextWord } = this;
    nextWord.lastIndex = this.at;
    const match = nextWord.exec(text);
    if (match === null) return undefined;
    for (; this.at < match.index; this.at++) {
      if (text[this.at] === "\n" || (text[this.at] === "\r" && text[this.at + 1] !== "\n")) this.line++;
    }
    return match[0];
  }

  /** Reads on as far as the sticky `pattern` matches within this line. */
  take(pattern: RegExp): string {
    pattern.lastIndex = this.at;
    const taken = pattern.exec(this.text)?.[0] ?? "";
    this.at += taken.length;
    return taken;
  }

  takeLine(): string {
    return this.take(this.restOfLine).trim();
  }

  /** The next word of a section; undefined where the section ends. */
  takeWord(): string | undefined {
    const word = this.peek();
    if (word === undefined || KEYWORD.test(word)) return undefined;
    this.at += word.length;
    return word;
  }

  number(name: string, word: string, limit: number): number {
    if (!NUMBER.test(word)) {
      const hint = /^[+-]?\d+,\d/.test(word) ? " (decimals take a point, and only spaces part numbers)" : "";
      this.fail(`${name} must be a number, but got ${show(word)}${hint}`);
    }
    const value = Number(word);
    return Math.abs(value) <= limit
      ? value
      : this.fail(`${name} must be within ±${limit}, but got ${show(word)}`);
  }

  integer(name: string, word: string, min: number, max: number): number {
    const value = NUMBER.test(word) ? Number(word) : Number.NaN;
    if (Number.isInteger(value) && value >= min && value <= max) return value;
    return this.fail(`${name} must be an integer from ${min} to ${max}, but got ${show(word)}`);
  }
}
