import type { Crossover, Mutation } from "../../core/operators.js";
import type { Move } from "../../core/space.js";
import { drawSegment } from "../../genome/segment.js";
import { defineOperator } from "../../operators/define.js";
import type { Random } from "../../random/random.js";
import { pureMove } from "../any-move.js";
import { drawMagnitude } from "../moves/draws.js";

const MAX_TRIES = 20;

interface GridShape<S> {
  readonly rows: number;
  readonly columns: number;
  readonly symbols: readonly S[];
}

/** A grid being changed, seen as lines that are its rows or its columns. It copies only the rows that it writes. */
class Lines<S> {
  readonly cells: S[][];
  readonly count: number;
  readonly length: number;
  isChanged = false;

  constructor(
    private readonly parent: S[][],
    private readonly areRows: boolean,
  ) {
    this.cells = parent.slice();
    this.count = areRows ? parent.length : parent[0].length;
    this.length = areRows ? parent[0].length : parent.length;
  }

  get(line: number, place: number): S {
    return this.areRows ? this.cells[line][place] : this.cells[place][line];
  }

  set(line: number, place: number, symbol: S): void {
    if (this.get(line, place) === symbol) return;
    const row = this.areRows ? line : place;
    if (this.cells[row] === this.parent[row]) this.cells[row] = this.parent[row].slice();
    this.cells[row][this.areRows ? place : line] = symbol;
    this.isChanged = true;
  }

  exchange(line: number, other: number, place: number): void {
    const symbol = this.get(line, place);
    this.set(line, place, this.get(other, place));
    this.set(other, place, symbol);
  }
}

type Change<S> = (lines: Lines<S>, random: Random) => void;

function drawOther(index: number, count: number, random: Random): number {
  return (index + 1 + random.below(count - 1)) % count;
}

/** Two lines, and a place where they differ if there is one: the first from a random place on. */
function drawDifference<S>(lines: Lines<S>, random: Random): [line: number, other: number, place: number] {
  const line = random.below(lines.count);
  let place = random.below(lines.length);
  const other = drawOther(line, lines.count, random);
  for (let tries = 1; tries < lines.length && lines.get(line, place) === lines.get(other, place); tries++)
    place = (place + 1) % lines.length;
  return [line, other, place];
}

/** Two lines trade one cell, which keeps the counts across them. */
function tradeCell<S>(lines: Lines<S>, random: Random): void {
  const [line, other, place] = drawDifference(lines, random);
  lines.exchange(line, other, place);
}

/** Two lines trade a run of cells, which also keeps the patterns within the run. */
function tradeRun<S>(lines: Lines<S>, random: Random): void {
  const [line, other, place] = drawDifference(lines, random);
  const size = 1 + drawMagnitude(lines.length / 2, random);
  const from = place - random.below(size);
  for (let at = Math.max(0, from); at < Math.min(lines.length, from + size); at++)
    lines.exchange(line, other, at);
}

/** Two lines trade all between two places where they agree, so that no cell gets a new neighbour along them. */
function tradeStretch<S>(lines: Lines<S>, random: Random): void {
  const [line, other, within] = drawDifference(lines, random);
  const differ = (place: number): boolean =>
    place >= 0 && place < lines.length && lines.get(line, place) !== lines.get(other, place);
  let place = within;
  while (differ(place - 1)) place--;
  for (; differ(place); place++) lines.exchange(line, other, place);
}

/** Two lines trade one cell and trade back at another, which keeps the counts of every row and column. */
function tradeBack<S>(lines: Lines<S>, random: Random): void {
  const [line, other, place] = drawDifference(lines, random);
  const [given, taken] = [lines.get(line, place), lines.get(other, place)];
  const start = random.below(lines.length);
  for (let i = 0; i < lines.length && given !== taken; i++) {
    const back = (start + i) % lines.length;
    if (lines.get(line, back) !== taken || lines.get(other, back) !== given) continue;
    lines.exchange(line, other, place);
    lines.exchange(line, other, back);
    return;
  }
}

/** Two short runs of one line change places, which keeps its counts and the patterns within each run. */
function swapRuns<S>(lines: Lines<S>, random: Random): void {
  const line = random.below(lines.count);
  const from = random.below(lines.length);
  const to = drawOther(from, lines.length, random);
  const size = Math.min(1 + drawMagnitude(lines.length / 4, random), lines.length - Math.max(from, to));
  for (let k = 0; k < size; k++) {
    const symbol = lines.get(line, from + k);
    lines.set(line, from + k, lines.get(line, to + k));
    lines.set(line, to + k, symbol);
  }
}

export function gridMoves<S>({ rows, columns, symbols }: GridShape<S>): Move<S[][]>[] {
  /** From one cell on, `size` cells get a symbol that the first did not have. */
  const fill = (lines: Lines<S>, random: Random, drawSize: () => number): void => {
    const line = random.below(lines.count);
    const from = random.below(lines.length);
    const drawn = symbols[random.below(symbols.length - 1)];
    const symbol = drawn === lines.get(line, from) ? symbols[symbols.length - 1] : drawn;
    const to = Math.min(lines.length, from + drawSize());
    for (let place = from; place < to; place++) lines.set(line, place, symbol);
  };
  const setCell: Change<S> = (lines, random) => fill(lines, random, () => 1);
  const setRun: Change<S> = (lines, random) => fill(lines, random, () => 1 + drawMagnitude(3, random));
  /** A change may fall on cells that are alike. It is then drawn again, and at last gives way to a new cell. */
  const along =
    (areRows: boolean, change: Change<S>): Mutation<S[][]> =>
    (cells, { random }) => {
      const lines = new Lines(cells, areRows);
      for (let tries = 0; tries <= MAX_TRIES && !lines.isChanged; tries++)
        (tries < MAX_TRIES ? change : setCell)(lines, random);
      return lines.cells;
    };
  const bothWays = (weight: number, change: Change<S>): Move<S[][]>[] =>
    [true, false].map((areRows) => pureMove(weight, along(areRows, change)));
  const moves = [pureMove(4, along(true, setCell))];
  if (rows > 1) moves.push(pureMove(2, along(true, tradeCell)));
  if (columns > 1) moves.push(pureMove(2, along(false, tradeCell)));
  if (rows === 1 || columns === 1) return moves;
  return [
    ...moves,
    pureMove(1, along(true, tradeBack)),
    ...bothWays(2, tradeRun),
    ...bothWays(2, tradeStretch),
    ...bothWays(2, swapRuns),
    ...bothWays(1, setRun),
  ];
}

/** The parents exchange a band of whole rows, or of whole columns. */
export function gridCrossover<S>(): Crossover<S[][]> {
  const cross: Crossover<S[][]> = ([{ genome: a }, { genome: b }], { random }) => {
    const areRows = a[0].length === 1 || (a.length > 1 && random.chance(0.5));
    const [first, second] = [new Lines(a, areRows), new Lines(b, areRows)];
    const { from, to } = drawSegment(first.count, 1, random);
    for (let line = from; line < to; line++) {
      for (let place = 0; place < first.length; place++) {
        const symbol = first.get(line, place);
        first.set(line, place, second.get(line, place));
        second.set(line, place, symbol);
      }
    }
    return [first.cells, second.cells];
  };
  return defineOperator("gridCrossover", "crossover", cross);
}
