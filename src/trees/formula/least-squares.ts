import { type Factor, isBracket, type Sum, type Term } from "./sum.js";
import { FactorColumns, type SumColumns, type Table, TermColumns } from "./table.js";
import { addScaled, dot, multiplyInto } from "./vectors.js";

/** Keeps the equations solvable when one constant can stand in for another. */
const RIDGE = 1e-13;
const REDUNDANT_INFLATION = 0.01 / RIDGE;
/** Marquardt's λ: its first value, and how it changes after a step that helps and after one that does not. */
const FIRST_DAMPING = 1e-4;
const EASING = 0.1;
const STIFFENING = 40;

/** A term stands for its coefficient, and a factor for its power. */
export type Constant = Term | Factor;

export function readConstant(constant: Constant): number {
  return "power" in constant ? constant.power : constant.coefficient;
}

export function setConstant(constant: Constant, value: number): void {
  if ("power" in constant) constant.power = value;
  else constant.coefficient = value;
}

/** Rows to fit. The loss is the mean square of weight × (target − formula). */
export interface Sample {
  readonly table: Table;
  readonly target: Float64Array;
  readonly weights: Float64Array;
}

/** When a fit ends: after this many steps, this many failed steps in a row, or a step that gains less than this share. */
export interface Effort {
  readonly steps: number;
  readonly failures: number;
  readonly leastGain: number;
}

/** The lower triangle of JᵀJ, by rows. */
function gramOf(slopes: readonly Float64Array[]): number[] {
  const gram: number[] = [];
  for (let i = 0; i < slopes.length; i++) for (let j = 0; j <= i; j++) gram.push(dot(slopes[i], slopes[j]));
  return gram;
}

/** Solves (JᵀJ + λ diag JᵀJ) x = right, with no λ on the first `undamped` unknowns. */
function solver(
  gram: readonly number[],
  size: number,
  damping = 0,
  undamped = 0,
): (right: number[]) => number[] {
  const lower = gram.slice();
  for (let i = 0, row = 0; i < size; row += ++i) {
    for (let j = 0, other = 0; j <= i; other += ++j) {
      let rest = gram[row + j];
      for (let k = 0; k < j; k++) rest -= lower[row + k] * lower[other + k];
      lower[row + j] =
        j < i
          ? rest / lower[other + j]
          : Math.sqrt(Math.max(rest, 0) + gram[row + j] * (RIDGE + (i < undamped ? 0 : damping))) || 1;
    }
  }
  return (right) => {
    const x = right.slice();
    for (let i = 0, row = 0; i < size; row += ++i) {
      for (let k = 0; k < i; k++) x[i] -= lower[row + k] * x[k];
      x[i] /= lower[row + i];
    }
    for (let i = size - 1; i >= 0; i--) {
      const row = (i * (i + 1)) / 2;
      x[i] /= lower[row + i];
      for (let k = 0; k < i; k++) x[k] -= lower[row + k] * x[i];
    }
    return x;
  };
}

/**
 * Fits a sum's constants in place, by Levenberg–Marquardt with variable projection (Golub and Pereyra, in Kaufman's
 * form): the outermost coefficients are linear, so they are solved exactly at each step. It holds the table's columns.
 */
export class Fit {
  /** The linear constants come first. */
  readonly constants: Constant[] = [];
  readonly residuals: Float64Array;
  loss = Infinity;
  /** The slope of the weighted output by each constant. */
  readonly slopes: Float64Array[] = [];
  private readonly linearSlopes: Float64Array[];
  private readonly root: SumColumns;
  private readonly size: number;
  private readonly factors: FactorColumns[];

  constructor(
    sum: Sum,
    private readonly sample: Sample,
    pinned?: ReadonlySet<Constant>,
  ) {
    this.root = sample.table.layOut(sum);
    this.residuals = sample.table.takeColumn();
    const parts = this.root.parts();
    this.size = parts.length;
    const free = (constant: Constant, slope: Float64Array): void => {
      if (pinned?.has(constant)) return;
      this.constants.push(constant);
      this.slopes.push(slope);
    };
    for (const { term, slope } of this.root.terms) free(term, slope);
    this.linearSlopes = this.slopes.slice();
    for (const part of parts) {
      if (!(part instanceof TermColumns)) {
        if (part.isPowerFitted) free(part.factor, part.slope);
      } else if (!sum.includes(part.term)) free(part.term, part.slope);
    }
    this.factors = parts.filter((part) => part instanceof FactorColumns);
  }

  get hasPole(): boolean {
    return this.factors.some((each) => each.hasPole);
  }

  /** The root of the mean squared error, without weights. One weight is kept in, so that no square overflows. */
  get error(): number {
    const { residuals } = this;
    const { weights } = this.sample;
    let total = 0;
    for (let row = 0; row < residuals.length; row++)
      total += ((residuals[row] * weights[0]) / weights[row]) ** 2;
    return Math.sqrt(total / residuals.length) / weights[0];
  }

  /** The constants that can change the formula's values: the scale of a sum in brackets repeats one outside. */
  get freedom(): number {
    return this.constants.length - this.factors.filter(({ factor }) => isBracket(factor)).length;
  }

  /** Solves the linear constants from nothing, as old values of the wrong size would drown the answer in rounding. */
  start(): this {
    for (let k = 0; k < this.linearSlopes.length; k++) setConstant(this.constants[k], 0);
    return this.resume();
  }

  /** Takes up the constants as they are, and corrects the linear ones. */
  resume(): this {
    this.loss = this.project();
    return this;
  }

  improve({ steps, failures, leastGain }: Effort): this {
    const { constants, slopes, linearSlopes } = this;
    let damping = FIRST_DAMPING;
    for (let step = 0; step < steps && this.loss < Infinity && slopes.length > linearSlopes.length; step++) {
      this.differentiate();
      const gram = gramOf(slopes);
      const gradient = slopes.map((slope) => dot(slope, this.residuals));
      const before = constants.map(readConstant);
      let loss = Infinity;
      for (let tries = 0; tries < failures && !(loss < this.loss); tries++) {
        const change = solver(gram, slopes.length, damping, linearSlopes.length)(gradient);
        for (let k = 0; k < constants.length; k++) setConstant(constants[k], before[k] + change[k]);
        loss = this.project();
        damping *= loss < this.loss ? EASING : STIFFENING;
      }
      if (loss >= this.loss) {
        for (let k = 0; k < constants.length; k++) setConstant(constants[k], before[k]);
        loss = this.project();
      }
      const hasSettled = loss >= (1 - leastGain) * this.loss;
      this.loss = loss;
      if (hasSettled) break;
    }
    return this;
  }

  /** The loss that each row would have if the fit had been made without it (Allen's PRESS, linearised). */
  leaveOneOutLoss(): number {
    const { slopes, residuals } = this;
    const solve = this.linearise();
    let total = 0;
    for (let row = 0; row < residuals.length; row++) {
      const here = slopes.map((slope) => slope[row]);
      const leverage = solve(here).reduce((sum, value, k) => sum + value * here[k], 0);
      total += (residuals[row] / (1 - leverage)) ** 2;
    }
    return total < Infinity ? total / residuals.length : Infinity;
  }

  /** How far each constant can move, with the others following, before the sum of squares has grown by 1. */
  leeways(): number[] {
    const solve = this.linearise();
    return this.slopes.map((slope, k) => {
      const variance = solve(this.slopes.map((_, j) => Number(j === k)))[k];
      // If little but the ridge holds a constant, the others can make up for any value of it.
      return variance * dot(slope, slope) > REDUNDANT_INFLATION ? Infinity : Math.sqrt(variance);
    });
  }

  /** Brings the slopes up to date, and gives that of one term, pinned or not. */
  slopeOf(term: Term): Float64Array {
    this.differentiate();
    return (
      this.root.parts().find((part) => part instanceof TermColumns && part.term === term) as TermColumns
    ).slope;
  }

  private linearise(): (right: number[]) => number[] {
    this.differentiate();
    return solver(gramOf(this.slopes), this.slopes.length);
  }

  private differentiate(): void {
    this.sample.table.work += this.size;
    this.root.differentiate(this.sample.weights);
  }

  /** Computes the formula, corrects its linear constants, and returns the loss. */
  private project(): number {
    const { residuals, linearSlopes, constants } = this;
    const { target, weights } = this.sample;
    this.sample.table.work += this.size;
    multiplyInto(residuals, target, weights);
    for (const each of this.root.terms) {
      multiplyInto(each.slope, each.compute(), weights);
      addScaled(residuals, each.slope, -each.term.coefficient);
    }
    const gradient = linearSlopes.map((slope) => dot(slope, residuals));
    const change = solver(gramOf(linearSlopes), linearSlopes.length)(gradient);
    for (let k = 0; k < change.length; k++) {
      setConstant(constants[k], readConstant(constants[k]) + change[k]);
      addScaled(residuals, linearSlopes[k], -change[k]);
    }
    const loss = dot(residuals, residuals) / residuals.length;
    return Number.isNaN(loss) ? Infinity : loss;
  }
}
