import { tabulate } from "../../support/lists.js";
import { type Data, rootMeanSquare } from "./data.js";
import { BLOW_UP_PENALTY, blowUpCheck, descriptionLength, exactLoss, weigh } from "./evidence.js";
import type { Language } from "./language.js";
import { type Effort, Fit, type Sample } from "./least-squares.js";
import { rounded } from "./round.js";
import { type Draft, SAME_LOSS } from "./search.js";
import { simplify } from "./simplify.js";
import { complexityOf, copySum, type Sum, termOf } from "./sum.js";
import { Table } from "./table.js";

const FULL_FIT: Effort = { steps: 40, failures: 6, leastGain: 1e-5 };
/** More rows than this would sharpen the constants little, and take much memory. */
const MOST_FITTED_ROWS = 100_000;
/** Uneven noise is believed if it makes the errors more likely by this many nats. */
const UNEVEN_NOISE_NATS = 4;
/** The floors of noise to try, as halvings of the formula's typical value. */
const NOISE_FLOORS = 14;

/** A formula with the loss to expect of it on new rows, and the description length that follows from that. */
export interface Finalist {
  readonly sum: Sum;
  readonly complexity: number;
  readonly loss: number;
  readonly length: number;
}

const shortest = (finalists: readonly Finalist[]): Finalist =>
  finalists.reduce((best, each) => (each.length < best.length ? each : best));

/** Those with less loss than every simpler one. */
function undominated(finalists: readonly Finalist[]): Finalist[] {
  const front: Finalist[] = [];
  for (const each of finalists.toSorted((a, b) => a.complexity - b.complexity))
    if (each.loss < (front.at(-1)?.loss ?? Infinity)) front.push(each);
  return front;
}

/** The most trustworthy formula of each complexity that the search has met, under each of its weightings. */
export class Finalists {
  /** The shortest description so far, and whether that formula leaves only rounding. */
  length = Infinity;
  isExact = false;
  private readonly kept: Map<number, Finalist>[];
  private readonly distrust: (sum: Sum) => number;

  constructor(
    private readonly samples: readonly Sample[],
    private readonly data: Data,
    private readonly language: Language,
  ) {
    this.kept = samples.map(() => new Map());
    this.distrust = blowUpCheck(language, data);
  }

  offer({ sum, attempt, complexity, loss }: Draft): void {
    const [kept, sample] = [this.kept[attempt % this.kept.length], this.samples[attempt % this.kept.length]];
    // Judging can only raise a loss, so most drafts need none.
    if (loss === Infinity) return;
    for (const rival of kept.values())
      if (rival.complexity <= complexity && rival.loss <= loss * (1 + SAME_LOSS)) return;
    const finalist = this.judge(sum, sample, { ...FULL_FIT, steps: 5 });
    if (finalist.loss >= (kept.get(complexity)?.loss ?? Infinity)) return;
    kept.set(complexity, finalist);
    this.length = Math.min(this.length, finalist.length);
    this.isExact ||= finalist.loss <= exactLoss(sample);
  }

  /** Fits the finalists to all the rows, and rounds them. */
  conclude(): Finalist[] {
    const table = Table.first(MOST_FITTED_ROWS, this.language);
    const entrants = this.kept.flatMap((kept) => undominated([...kept.values()]));
    const constant = [termOf(1)];
    let sample = weigh(table, this.data);
    // The leader's errors show how the noise varies, and they show it better once it has been fitted to that noise.
    const leader = entrants.length > 0 ? shortest(entrants).sum : constant;
    for (let round = 0; round < 2; round++)
      sample = this.likeliestNoise(this.judge(leader, sample).sum, table);
    const judged = [constant, ...entrants.map(({ sum }) => sum)].map((sum) => this.judge(sum, sample));
    return undominated(judged).map((finalist) => {
      const sum = rounded(finalist.sum, sample);
      const { loss, length } = this.judge(sum, sample, { ...FULL_FIT, steps: 0 });
      return { sum, complexity: complexityOf(sum), loss, length };
    });
  }

  private judge(draft: Sum, sample: Sample, effort = FULL_FIT): Finalist {
    const sum = copySum(draft);
    const fit = new Fit(sum, sample).start().resume().improve(effort);
    const [complexity, floor] = [complexityOf(sum), exactLoss(sample)];
    // A law that fits exactly is believed, even if it has a pole.
    const loss =
      fit.loss <= floor
        ? floor
        : fit.leaveOneOutLoss() * (fit.hasPole ? BLOW_UP_PENALTY : this.distrust(sum));
    return {
      sum: simplify(sum, this.language),
      complexity,
      loss,
      length: descriptionLength(loss, complexity, fit),
    };
  }

  /** Weights for even noise, or for noise that grows with the formula's value if the errors clearly say so. */
  private likeliestNoise(sum: Sum, table: Table): Sample {
    const levels = table.valuesOf(sum).slice();
    const typical = rootMeanSquare(levels);
    const costOf = ({ target, weights }: Sample): number =>
      levels.length *
      Math.log(rootMeanSquare(levels.map((level, row) => (level - target[row]) * weights[row])));
    let best = weigh(table, this.data);
    let least = costOf(best) - UNEVEN_NOISE_NATS;
    for (const floor of tabulate(NOISE_FLOORS, (k) => typical / 2 ** k)) {
      const sample = weigh(table, this.data, levels, floor);
      const cost = costOf(sample);
      if (cost < least) [best, least] = [sample, cost];
    }
    return best;
  }
}
