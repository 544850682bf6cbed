import type { Language } from "./language.js";
import { type Factor, hasFittedPower, isInput, type Sum, type Term } from "./sum.js";
import { addScaled, changesSign, multiplyInto, raiseInto } from "./vectors.js";

/** The step of a finite difference: the square root of a double's precision. */
const NUDGE = 2 ** -26;

/** Values of the inputs, on which formulas are computed a whole column at a time. */
export class Table {
  readonly rowCount: number;
  /** What has been computed on it, in passes of one part of a formula over the rows. */
  work = 0;
  private readonly scratch: Float64Array[] = [];
  private taken = 0;

  constructor(
    readonly language: Language,
    readonly inputs: readonly Float64Array[],
  ) {
    this.rowCount = inputs[0].length;
  }

  /** The table of the data's first rows. */
  static first(count: number, language: Language): Table {
    return new Table(
      language,
      language.columns.map(({ values }) => values.slice(0, count)),
    );
  }

  /** Lays a sum out for computing. It reuses the columns of the one before, which is then of no more use. */
  layOut(sum: Sum): SumColumns {
    this.taken = 0;
    return new SumColumns(sum, this);
  }

  /** The sum's value in each row, until the table is next used. */
  valuesOf(sum: Sum): Float64Array {
    return this.layOut(sum).compute();
  }

  takeColumn(): Float64Array {
    this.scratch[this.taken] ??= new Float64Array(this.rowCount);
    return this.scratch[this.taken++];
  }
}

// The three classes below mirror a sum, a term and a factor. `compute` works from the leaves up. `differentiate`
// works back down (reverse-mode differentiation): its `adjoint` is the slope of the output by the part's own value.

export class SumColumns {
  readonly terms: TermColumns[];
  readonly values: Float64Array;

  constructor(sum: Sum, table: Table) {
    this.terms = sum.map((term) => new TermColumns(term, table));
    this.values = table.takeColumn();
  }

  compute(): Float64Array {
    this.values.fill(0);
    for (const each of this.terms) addScaled(this.values, each.compute(), each.term.coefficient);
    return this.values;
  }

  differentiate(adjoint: Float64Array): void {
    for (const each of this.terms) each.differentiate(adjoint);
  }

  /** Every term and every factor, at any depth. */
  parts(found: (TermColumns | FactorColumns)[] = []): (TermColumns | FactorColumns)[] {
    for (const term of this.terms) {
      found.push(term);
      for (const factor of term.factors) {
        found.push(factor);
        for (const operand of factor.operands) operand.parts(found);
      }
    }
    return found;
  }
}

export class TermColumns {
  readonly factors: FactorColumns[];
  /** The slope of the output by the coefficient. */
  readonly slope: Float64Array;
  private readonly varying: FactorColumns[];
  /** The product of the factors that hold no constant, which is computed once. */
  private readonly steady: Float64Array;
  private readonly product: Float64Array;

  constructor(
    readonly term: Term,
    table: Table,
  ) {
    this.factors = term.factors.map((factor) => new FactorColumns(factor, table));
    this.varying = [];
    this.slope = table.takeColumn();
    this.steady = table.takeColumn().fill(1);
    for (const each of this.factors) {
      if (isInput(each.factor) && !each.isPowerFitted) multiplyInto(this.steady, this.steady, each.compute());
      else this.varying.push(each);
    }
    this.product = this.varying.length > 0 ? table.takeColumn() : this.steady;
  }

  /** The term's values, without its coefficient. */
  compute(): Float64Array {
    const { product, steady, varying } = this;
    for (let k = 0; k < varying.length; k++)
      multiplyInto(product, k === 0 ? steady : product, varying[k].compute());
    return product;
  }

  differentiate(adjoint: Float64Array): void {
    multiplyInto(this.slope, adjoint, this.product);
    for (const each of this.varying) each.differentiate(this.slope, this.term.coefficient);
  }
}

export class FactorColumns {
  readonly operands: SumColumns[];
  readonly isPowerFitted: boolean;
  /** The slope of the output by the power, if that is fitted. */
  readonly slope: Float64Array;
  private readonly operation: ((...operands: number[]) => number) | undefined;
  private readonly base: Float64Array;
  private readonly values: Float64Array;
  private readonly adjoint: Float64Array;

  constructor(
    readonly factor: Factor,
    table: Table,
  ) {
    this.operands = factor.operands.map((sum) => new SumColumns(sum, table));
    this.isPowerFitted = hasFittedPower(factor);
    this.operation = table.language.functions.get(factor.name);
    if (isInput(factor)) this.base = table.inputs[factor.column];
    else this.base = this.operation ? table.takeColumn() : this.operands[0].values;
    this.values = factor.power === 1 ? this.base : table.takeColumn();
    // A column that this factor has no use for is never written to, so any other can stand in for it.
    this.slope = this.isPowerFitted ? table.takeColumn() : this.base;
    this.adjoint = isInput(factor) ? this.base : table.takeColumn();
  }

  /** Whether it divides by something that is positive in some rows and negative in others, and so zero between. */
  get hasPole(): boolean {
    return this.factor.power < 0 && changesSign(this.base);
  }

  compute(): Float64Array {
    for (const operand of this.operands) operand.compute();
    if (this.operation) this.applyInto(this.base, this.operands[0].values, 0);
    if (this.values !== this.base) raiseInto(this.values, this.base, this.factor.power);
    return this.values;
  }

  /** `coefficient` × `termSlope` is the slope of the output by the logarithm of this factor. */
  differentiate(termSlope: Float64Array, coefficient: number): void {
    const { base, slope, adjoint, operands } = this;
    const gain = coefficient * this.factor.power;
    if (this.isPowerFitted)
      for (let i = 0; i < base.length; i++) slope[i] = coefficient * termSlope[i] * Math.log(base[i]) || 0;
    for (let k = 0; k < operands.length; k++) {
      const { values } = operands[k];
      if (this.factor.name === "exp") for (let i = 0; i < base.length; i++) adjoint[i] = gain * termSlope[i];
      else if (this.operation) {
        // A finite difference serves every function alike, the user's too.
        for (let i = 0; i < base.length; i++) adjoint[i] = values[i] * (1 + NUDGE);
        this.applyInto(adjoint, adjoint, k);
        for (let i = 0; i < base.length; i++)
          adjoint[i] = (gain * termSlope[i] * (adjoint[i] - base[i])) / (base[i] * values[i] * NUDGE) || 0;
      } else for (let i = 0; i < base.length; i++) adjoint[i] = (gain * termSlope[i]) / base[i] || 0;
      operands[k].differentiate(adjoint);
    }
  }

  /** The function in each row, with `given` in place of operand `k`. */
  private applyInto(out: Float64Array, given: Float64Array, k: number): void {
    const { operands } = this;
    const operation = this.operation as (...operands: number[]) => number;
    // Called by name, the usual functions run twice as fast as through a variable.
    if (operation === Math.exp) for (let i = 0; i < out.length; i++) out[i] = Math.exp(given[i]);
    else if (operation === Math.log) for (let i = 0; i < out.length; i++) out[i] = Math.log(given[i]);
    else if (operation === Math.sin) for (let i = 0; i < out.length; i++) out[i] = Math.sin(given[i]);
    else if (operation === Math.cos) for (let i = 0; i < out.length; i++) out[i] = Math.cos(given[i]);
    else if (operands.length === 1) for (let i = 0; i < out.length; i++) out[i] = operation(given[i]);
    else {
      const columns = operands.map(({ values }) => values).with(k, given);
      for (let i = 0; i < out.length; i++) out[i] = operation(...columns.map((values) => values[i]));
    }
  }
}
