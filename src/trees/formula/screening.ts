import { deviationOf } from "./data.js";
import type { Edit } from "./edit.js";
import { NATS_PER_PART } from "./evidence.js";
import { Fit } from "./least-squares.js";
import { type Factor, input, type Sum, type Term, termOf } from "./sum.js";
import { addScaled, dot, multiplyInto } from "./vectors.js";

const HIGHEST_POWER = 4;
/** A column of which less than this share is new to the formula is taken to be in it already. */
const LEAST_NOVELTY = 1e-10;
const MOST_STEPS = 6;
/** The gap between frequencies, in radians for one standard deviation of the input: a third of a peak's half width. */
const FREQUENCY_STEP = 0.6;
const MOST_FREQUENCIES = 400;

/** Makes the columns orthonormal in place (Gram and Schmidt), and drops those that add nothing. */
function orthonormal(columns: readonly Float64Array[]): Float64Array[] {
  const basis: Float64Array[] = [];
  for (const column of columns) {
    const before = dot(column, column);
    for (const unit of basis) addScaled(column, unit, -dot(column, unit));
    const after = dot(column, column);
    if (!(after > LEAST_NOVELTY * before)) continue;
    const scale = 1 / Math.sqrt(after);
    for (let i = 0; i < column.length; i++) column[i] *= scale;
    basis.push(column);
  }
  return basis;
}

/**
 * The product of inputs that would help the fit most if `term` times that product were added beside `term`. Each
 * product is judged without a fit, by how much of the error it explains to first order (Rao's score test), and the
 * powers are climbed one at a time from a random start. A term whose coefficient is 0 only marks the place.
 */
export function mostPromisingProduct(term: Term, { root, sample, random }: Edit): Factor[] {
  const { table } = sample;
  const { inputs, language } = table;
  const fit = new Fit(root, sample, new Set(term.coefficient === 0 ? [term] : [])).resume();
  if (fit.loss === Infinity) return [];
  const [current, trial] = [table.takeColumn(), table.takeColumn()];
  current.set(fit.slopeOf(term));
  const basis = orthonormal(fit.slopes);
  const { residuals } = fit;
  for (const unit of basis) addScaled(residuals, unit, -dot(residuals, unit));
  const unexplained = dot(residuals, residuals);

  const natsGained = (column: Float64Array): number => {
    table.work += basis.length / 3 + 1;
    const whole = dot(column, column);
    let novel = whole;
    for (const unit of basis) novel -= dot(column, unit) ** 2;
    if (!(novel > LEAST_NOVELTY * whole)) return -Infinity;
    const share = dot(column, residuals) ** 2 / novel / unexplained;
    return (-residuals.length / 2) * Math.log(Math.max(1 - share, LEAST_NOVELTY));
  };
  const shift = (out: Float64Array, column: number, by: number): void => {
    const values = inputs[column];
    out.set(current);
    for (let left = by; left > 0; left--) multiplyInto(out, out, values);
    for (let left = by; left < 0; left++) for (let i = 0; i < out.length; i++) out[i] /= values[i];
  };
  const powers = inputs.map(() => 0);
  const take = (column: number, by: number): void => {
    shift(current, column, by);
    powers[column] += by;
  };
  const costOf = (power: number): number => NATS_PER_PART * Math.min(Math.abs(power), 3);
  // An input that can be zero cannot be divided out again.
  const mayDivide = (column: number): boolean => language.columns[column].least > 0;

  while (random.chance(0.5)) {
    const column = random.below(inputs.length);
    take(column, language.canDivide && mayDivide(column) && random.chance(0.4) ? -1 : 1);
  }
  let gained = powers.some((power) => power !== 0) ? natsGained(current) : -Infinity;
  for (let step = 0; step < MOST_STEPS; step++) {
    let best = { column: -1, by: 0, nats: gained, net: gained };
    for (const [column, power] of powers.entries()) {
      for (let by = mayDivide(column) ? -2 : 1; by <= 2; by++) {
        if (by === 0 || power + by > HIGHEST_POWER || power + by < (language.canDivide ? -HIGHEST_POWER : 0))
          continue;
        shift(trial, column, by);
        const nats = natsGained(trial);
        const net = nats - costOf(power + by) + costOf(power);
        if (net > best.net) best = { column, by, nats, net };
      }
    }
    if (best.column < 0) break;
    take(best.column, best.by);
    gained = best.nats;
  }
  return powers.flatMap((power, column) => (power === 0 ? [] : [input(column, power)]));
}

/**
 * The wave in `phase` that best matches the errors, if it were added times `term`: the peak of a periodogram.
 * A fit finds a frequency only from very near it, so one that is drawn at random seldom leads anywhere.
 */
export function mostPromisingWave(term: Term, phase: Term, { root, sample }: Edit): Sum {
  const { table } = sample;
  const angles = table.valuesOf([phase]).slice();
  const step = FREQUENCY_STEP / deviationOf(angles);
  const fit = new Fit(root, sample, new Set(term.coefficient === 0 ? [term] : [])).resume();
  const slope = fit.slopeOf(term);
  // Each row's share is a complex number, which turns by its own angle from one frequency to the next.
  const count = Math.min(angles.length, MOST_FREQUENCIES);
  const [real, imaginary] = [new Float64Array(count), new Float64Array(count)];
  for (let row = 0; row < angles.length; row++) {
    const [cos, sin] = [Math.cos(step * angles[row]), Math.sin(step * angles[row])];
    let x = slope[row] * fit.residuals[row];
    let y = 0;
    for (let k = 0; k < count; k++) {
      const turned = x * cos - y * sin;
      y = x * sin + y * cos;
      x = turned;
      real[k] += x;
      imaginary[k] += y;
    }
  }
  table.work += count;
  const powers = real.map((x, k) => Math.hypot(x, imaginary[k]));
  const peak = Math.max(0, powers.indexOf(Math.max(...powers)));
  return [
    termOf(phase.coefficient * step * (peak + 1), ...phase.factors),
    termOf(Math.atan2(real[peak], imaginary[peak])),
  ];
}
