import type { Scanner } from "./scanner.js";

/** The ids of a list that names each of `size` nodes once. They count from 1, or from 0 if one of them is 0. */
export class NodeIds {
  /** In the order read. */
  readonly lineOf = new Map<number, number>();

  constructor(
    private readonly scanner: Scanner,
    private readonly size: number,
  ) {}

  get first(): number {
    return this.lineOf.has(0) ? 0 : 1;
  }

  read(word: string): number {
    const { scanner, lineOf, size } = this;
    const id = /^0+$/.test(word) ? 0 : scanner.integer("a node's id", word, 1, size);
    if (lineOf.has(id)) scanner.fail(`node ${id} is repeated; it is on line ${lineOf.get(id)} too`);
    lineOf.set(id, scanner.line);
    if (lineOf.has(0) && lineOf.has(size)) {
      scanner.fail(
        `ids go from 1 to ${size} or from 0 to ${size - 1}, but there is a node ${size} and, on line ${lineOf.get(0)}, a node 0`,
      );
    }
    return id;
  }
}
