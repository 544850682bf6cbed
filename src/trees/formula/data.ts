import { createRandom } from "../../random/random.js";
import { tabulate } from "../../support/lists.js";
import { fields, items, refuse, show } from "../../support/validate.js";

/** With fewer rows, a line through them leaves too little to judge it by. */
const LEAST_ROWS = 5;
/** Least squares multiplies columns together, so numbers beyond 10 to this power, or to minus this, would overflow. */
const MOST_DECADES = 100;
/** An input this many times farther from zero than it is wide, such as a year, is also offered from a near origin. */
const FAR_FROM_ZERO = 10;

/** An input that formulas may use: a column of the rows, less an `origin` that is usually 0. */
export interface Column {
  readonly name: string;
  readonly origin: number;
  readonly least: number;
  readonly values: Float64Array;
}

/** The rows by columns, in an order that makes the first few a fair sample. */
export interface Data {
  readonly columns: readonly Column[];
  readonly target: Float64Array;
}

export function rangeOf(values: Float64Array): [least: number, most: number] {
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

/** The root of the mean square, without overflow for values of any size. */
export function rootMeanSquare(values: Float64Array): number {
  const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  if (!(largest > 0 && largest < Infinity)) return largest;
  return largest * Math.sqrt(values.reduce((sum, value) => sum + (value / largest) ** 2, 0) / values.length);
}

export function meanOf(values: Float64Array): number {
  return values.reduce((sum, value) => sum + value / values.length, 0);
}

export function deviationOf(values: Float64Array): number {
  const mean = meanOf(values);
  return rootMeanSquare(values.map((value) => value - mean));
}

function readColumn(rows: readonly Record<string, unknown>[], name: string, hint = ""): Float64Array {
  const place = `fitFormula: the column ${JSON.stringify(name)}`;
  const values = Float64Array.from(rows, (row, i) => {
    const value = row[name];
    if (typeof value === "number" && Number.isFinite(value)) return value;
    if (value === undefined || value === null || value === "")
      throw new TypeError(`${place} has no value in rows[${i}]. Fill it in, or leave that row out.`);
    const Kind = typeof value === "number" ? RangeError : TypeError;
    const advice = typeof value === "number" ? "" : ` Turn it into a number${hint}.`;
    throw new Kind(`${place} must hold finite numbers, but rows[${i}] has ${show(value)}.${advice}`);
  });
  const size = rootMeanSquare(values);
  if (size === 0 || Math.abs(Math.log10(size)) <= MOST_DECADES) return values;
  throw new RangeError(
    `${place} has numbers of about ${size.toExponential(0)}, too extreme to fit. Use another unit.`,
  );
}

function readNames(
  rows: readonly object[],
  target: unknown,
  inputs: unknown,
): [target: string, inputs: string[]] {
  const present = new Set<string>();
  for (const row of rows) for (const name of Object.keys(row)) present.add(name);
  const check = (option: string, name: unknown): string =>
    typeof name === "string" && present.has(name)
      ? name
      : refuse(`fitFormula: ${option}`, `one of the columns ${show([...present])}`, name);
  const output = check("target", target);
  if (inputs === undefined) return [output, [...present].filter((name) => name !== output)];
  const named = Array.from(items("fitFormula: inputs", inputs), (name, i) => check(`inputs[${i}]`, name));
  if (named.includes(output))
    throw new TypeError(`fitFormula: the target ${show(output)} cannot be an input too.`);
  return [output, [...new Set(named)]];
}

/** A column that never varies gives no input, as nothing tells it from a constant. */
function inputsFrom(name: string, values: Float64Array): Column[] {
  const [least, most] = rangeOf(values);
  if (least === most) return [];
  const plain = { name, origin: 0, least, values };
  if (Math.abs(least) < FAR_FROM_ZERO * (most - least)) return [plain];
  const unit = 10 ** Math.floor(Math.log10(most - least));
  const origin = Number((Math.floor(least / unit) * unit).toPrecision(15));
  return [plain, { name, origin, least: least - origin, values: values.map((value) => value - origin) }];
}

/** The rows that hold a column's extremes come first, so that a sample spans the data. The others are shuffled. */
function samplingOrder(columns: readonly Float64Array[]): number[] {
  const extremes = columns.flatMap((values) => rangeOf(values).map((end) => values.indexOf(end)));
  return [...new Set([...extremes, ...createRandom(0).shuffle(tabulate(columns[0].length, (row) => row))])];
}

export function readData(given: unknown, target: unknown, inputs: unknown): Data {
  const rows = Array.from(items("fitFormula: rows", given), (row, i) =>
    fields(`fitFormula: rows[${i}]`, row),
  );
  if (rows.length < LEAST_ROWS)
    throw new RangeError(`fitFormula needs at least ${LEAST_ROWS} rows, but got ${rows.length}.`);
  const [output, names] = readNames(rows, target, inputs);
  const outputs = readColumn(rows, output);
  if (outputs.every((value) => value === outputs[0])) {
    throw new RangeError(
      `fitFormula: the target ${show(output)} is constant: it is ${outputs[0]} in every row, so there is nothing to find.`,
    );
  }
  const read = names.map((name) => readColumn(rows, name, ", or name the other columns in inputs"));
  const order = samplingOrder([outputs, ...read]);
  const inOrder = (values: Float64Array): Float64Array => values.map((_, row) => values[order[row]]);
  const columns = names.flatMap((name, k) => inputsFrom(name, inOrder(read[k])));
  if (columns.length === 0)
    throw new RangeError(`fitFormula needs an input column that varies, beside the target ${show(output)}.`);
  return { columns, target: inOrder(outputs) };
}
