import { blend, clamp } from "../support/numbers.js";

/** The weight of the latest batch in the running mean. */
const SMOOTHING = 0.25;

/** Batches whose times per evaluation differ by less than this share count as alike. */
const ALIKE = 0.15;

export interface PaceRule {
  /** How much of its fair share of the waiting trials a worker takes at once. The rest evens out slow batches. */
  readonly share: number;
  /** A shorter batch would spend too much of its time on the round trip. */
  readonly shortestMs: number;
  /** A longer one would hold back scores that a cancelled run or a checkpoint could have kept. */
  readonly longestMs: number;
}

/** Sizes batches from what the workers have shown. It decides how trials travel, never what they score. */
export class Pace {
  private evaluationMs: number | undefined;
  private unevenness = 2 * ALIKE;

  /** `slots` is how many batches the workers can run at once. */
  constructor(
    private readonly rule: PaceRule,
    public slots = 0,
  ) {}

  record(evaluations: number, milliseconds: number): void {
    const latest = Math.max(milliseconds / evaluations, 1e-4);
    const mean = this.evaluationMs ?? latest;
    this.unevenness = blend(this.unevenness, Math.min(1, Math.abs(latest / mean - 1)), SMOOTHING);
    this.evaluationMs = blend(mean, latest, SMOOTHING);
  }

  /**
   * Batches shrink as a generation runs out, so that quick and slow workers finish together. While batches take
   * alike, workers known to be `idle` split the generation between them instead, for one round trip each.
   */
  batchSize(waiting: number, idle = 0): number {
    const { evaluationMs, rule } = this;
    if (evaluationMs === undefined) return 1;
    const splits = idle > 0 && this.unevenness < ALIKE && (waiting / idle) * evaluationMs <= rule.longestMs;
    const fair = splits ? waiting / idle : (rule.share * waiting) / Math.max(1, this.slots);
    const size = clamp(fair, rule.shortestMs / evaluationMs, rule.longestMs / evaluationMs);
    return clamp(Math.ceil(size), 1, waiting);
  }
}
