/** A plain sum is in doubt within this share of its terms' sizes. */
export const ROUNDING = 1e-12;

/**
 * A sum with no rounding error, held as numbers whose digits do not overlap (Shewchuk's expansions). Beside a cost of
 * 1e20, a plain sum would lose all the others.
 */
export class ExactSum {
  /** Smallest first. */
  private readonly parts: number[] = [];
  private count = 0;

  clear(): this {
    this.count = 0;
    return this;
  }

  add(term: number): this {
    const { parts } = this;
    let carry = term;
    let kept = 0;
    for (let k = 0; k < this.count; k++) {
      const sum = carry + parts[k];
      const error = roundingError(carry, parts[k], sum);
      // An infinite term makes the error NaN.
      if (error) parts[kept++] = error;
      carry = sum;
    }
    parts[kept] = carry;
    this.count = kept + 1;
    return this;
  }

  /** Rounded, but always of the right sign. */
  get value(): number {
    let sum = 0;
    for (let k = this.count - 1; k >= 0; k--) sum += this.parts[k];
    return sum;
  }

  minus(other: ExactSum): number {
    const difference = new ExactSum();
    for (let k = 0; k < this.count; k++) difference.add(this.parts[k]);
    for (let k = 0; k < other.count; k++) difference.add(-other.parts[k]);
    return difference.value;
  }
}

/** What `sum`, which is `a + b`, has lost (Knuth's two-sum). */
export function roundingError(a: number, b: number, sum: number): number {
  const ofB = sum - a;
  return a - (sum - ofB) + (b - ofB);
}
