import { createRandom } from "../../random/random.js";
import { tabulate } from "../../support/lists.js";
import { type Data, deviationOf, meanOf, rangeOf, rootMeanSquare } from "./data.js";
import type { Language } from "./language.js";
import type { Fit, Sample } from "./least-squares.js";
import type { Sum } from "./sum.js";
import { Table } from "./table.js";

/** What one unit of complexity costs, in nats: about the logarithm of the number of choices that it stands for. */
export const NATS_PER_PART = 2;
/** A fit counts as exact when its error is this share of the target's size: a few digits above rounding. */
const EXACT_ERROR = 1e-12;
/** The search fits all of this many rows. Of more it takes a sample, which grows as their cube root. */
const SEARCH_ROWS = 100;
const PROBE_COUNT = 500;
/** Between rows a formula may leave the target's range by this many times its width. Among their mixtures, by more. */
const BETWEEN_MARGIN = 1;
const MIXED_MARGIN = 10;
/** A formula that blows up between rows must have this many times less loss than one that does not, to be preferred. */
export const BLOW_UP_PENALTY = 100;
/** The same for one that blows up only on mixtures of rows, which may be cases that cannot occur. */
const MIXED_PENALTY = 1.5;

/**
 * The table's rows, weighted for noise of size √(floor² + level²): even noise if the floor is high, and noise in
 * proportion to `levels` if it is low. The weights' geometric mean is the same for any floor, so that losses under
 * different weights compare as their likelihoods do. Under even weights, the loss is the share of variance left.
 */
export function weigh(table: Table, data: Data, levels?: Float64Array, floor = 1): Sample {
  const target = data.target.slice(0, table.rowCount);
  const logNoise = target.map((_, row) => Math.log(Math.hypot(floor, levels?.[row] ?? 0)));
  const [mean, deviation] = [meanOf(logNoise), deviationOf(target)];
  return { table, target, weights: logNoise.map((each) => Math.exp(mean - each) / deviation) };
}

/**
 * The rows that the search fits, twice: with even weights, and by relative error, which shows the shape of a law
 * whose values span several powers of ten.
 */
export function searchSamples(data: Data, language: Language): Sample[] {
  const table = Table.first(Math.round(SEARCH_ROWS * Math.cbrt(data.target.length / SEARCH_ROWS)), language);
  const sizes = data.target.slice(0, table.rowCount).map(Math.abs).sort();
  // A target that comes near zero by chance must not get a huge weight, so the floor is the lower quartile.
  const floor = sizes[Math.floor(sizes.length / 4)] || rootMeanSquare(sizes);
  return [weigh(table, data), weigh(table, data, data.target, floor)];
}

/** The loss below which only rounding is left. */
export function exactLoss({ target, weights }: Sample): number {
  return (EXACT_ERROR * rootMeanSquare(target.map((value, row) => value * weights[row]))) ** 2;
}

/**
 * The nats that it takes to write down the formula, its constants and its errors (Rissanen's minimum description
 * length). A constant costs as many digits as the fit determines, so it takes one row's worth of the gain.
 */
export function descriptionLength(loss: number, complexity: number, fit: Fit): number {
  const rows = fit.residuals.length;
  const spare = rows - fit.freedom;
  if (spare < 2) return Infinity;
  return (
    (spare * Math.log((loss * rows) / spare) + fit.freedom * Math.log(rows)) / 2 + NATS_PER_PART * complexity
  );
}

/** Tells by what factor to distrust a formula's loss, for what the formula does where there are no rows. */
export function blowUpCheck(language: Language, { target }: Data): (sum: Sum) => number {
  const random = createRandom(0);
  const pairs = tabulate(PROBE_COUNT, () => [random.below(target.length), random.below(target.length)]);
  const probes = (drawShares: () => number[]): Table => {
    const names = language.columns.map(({ name }) => name);
    const shares = pairs.map(drawShares);
    const inputs = language.columns.map(({ name, values }) =>
      Float64Array.from(
        pairs,
        ([a, b], i) => values[a] + shares[i][names.indexOf(name)] * (values[b] - values[a]),
      ),
    );
    return new Table(language, inputs);
  };
  // One table has points on the line between two rows. The other takes each input from either row.
  const between = probes(() => new Array(language.columns.length).fill(random.next()));
  const mixed = probes(() => language.columns.map(() => random.below(2)));
  const [least, most] = rangeOf(target);
  const staysNear = (sum: Sum, table: Table, margin: number): boolean =>
    table.valuesOf(sum).every((value) => Math.max(least - value, value - most) <= margin * (most - least));
  return (sum) => {
    if (!staysNear(sum, between, BETWEEN_MARGIN)) return BLOW_UP_PENALTY;
    return staysNear(sum, mixed, MIXED_MARGIN) ? 1 : MIXED_PENALTY;
  };
}
