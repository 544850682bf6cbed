import { scramble } from "../../random/hasher.js";
import { type Random, RandomStream } from "../../random/random.js";
import { clamp } from "../../support/numbers.js";

// A move is a black box, but its draws of whole numbers say what it changes: a position, an item, a value. So what
// came of each draw is remembered, and the next is the most due of a few. That works for a user's move too, and it
// makes no genome that is not scored.

/** A move's later draws are left to chance, as they seldom recur together. */
const GUIDED_DRAWS = 4;
/** How many values are looked at for each draw, which is also the most that one can be favoured. */
const CANDIDATES = 8;
/** Draws that rose by fewer temperatures than this are made equally often, so as not to bias the walk. */
const WITHIN_REACH = 4;
/** Beyond that the weight falls as this power: slowly, because a rise changes as the walker moves. */
const FALL_OFF = 1.5;
const OUT_OF_REACH = 1000;
/** The weight of a draw within reach. One that was never made has 0 in the table. */
const FULL_WEIGHT = 2 ** 16 - 1;
/** A draw that is only part of a step is judged by its recent steps, the latest counting for this share. */
const LATEST_SHARE = 0.3;
/** And one bad step leaves it this weight. */
const BENEFIT_OF_THE_DOUBT = 0.1 * FULL_WEIGHT;
/** A draw that was never made counts as this many steps old. */
const UNSEEN_AGE = 8000;
/** More slots would make checkpoints heavy, and be too many to learn. Half are kept for draws by themselves. */
const MOST_SLOTS = 2 ** 17;
const LARGEST_TABLE = 2 ** 15;
/** Up to this many outcomes, 32 random bits are enough. */
const NARROW_RANGE = 2 ** 20;

/** As a fraction of 2³². Its multiples spread as evenly as any can. */
const GOLDEN_RATIO = 0x9e3779b9;

interface Draw {
  readonly value: number;
  /** Its slot by itself, and its slot together with the draws before it. They are one if there are too many such.
   * Both are −1 for a draw that has no table. */
  readonly alone: number;
  readonly joint: number;
}

/** One making of one move, which can be repeated on another genome. */
export interface Step {
  readonly move: number;
  /** Fixes the draws that are not guided. */
  readonly seed: number;
  readonly draws: Draw[];
}

/** For each slot: how near its draw came to being accepted, and when it was last made. */
export interface Guide {
  weights: Uint16Array;
  drawnAt: Uint32Array;
  now: number;
  /** Where the sweeps begin. */
  readonly seed: number;
  /** The slots of each kind of draw, given out as the moves first make it. A kind that got none has size 0. */
  readonly tables: Map<number, Table>;
  /** Draws are learnt together only while no more slots than this are in use. */
  readonly jointLimit: number;
}

interface Table {
  readonly from: number;
  readonly size: number;
  uses: number;
}

/** `budget` is the scores that there are to learn from. */
export function newGuide(budget: number, random: Random): Guide {
  const jointLimit = Math.min(MOST_SLOTS / 2, 2 * budget);
  return {
    weights: new Uint16Array(0),
    drawnAt: new Uint32Array(0),
    now: UNSEEN_AGE,
    tables: new Map(),
    jointLimit,
    seed: random.below(2 ** 20),
  };
}

function addTable(guide: Guide, kind: number, wanted: number, limit: number): Table {
  const from = guide.weights.length;
  const table = { from, size: wanted <= LARGEST_TABLE && from + wanted <= limit ? wanted : 0, uses: 0 };
  guide.tables.set(kind, table);
  if (table.size === 0) return table;
  const { weights, drawnAt } = guide;
  guide.weights = new Uint16Array(from + wanted);
  guide.weights.set(weights);
  guide.drawnAt = new Uint32Array(from + wanted);
  guide.drawnAt.set(drawnAt);
  return table;
}

function blendWeight(weights: Uint16Array, slot: number, latest: number): void {
  const old = weights[slot];
  weights[slot] = old ? old + LATEST_SHARE * (latest - old) : Math.max(latest, BENEFIT_OF_THE_DOUBT);
}

/** Learns from a step that rose by `height` temperatures. */
export function noteHeight({ weights }: Guide, { draws }: Step, height: number): void {
  const nearness = height > WITHIN_REACH ? WITHIN_REACH / Math.min(height, OUT_OF_REACH) : 1;
  const latest = FULL_WEIGHT * nearness ** FALL_OFF;
  for (let k = 0; k < draws.length; k++) {
    const { alone, joint } = draws[k];
    if (alone < 0) continue;
    const isWholeStep = k === draws.length - 1 && (k === 0 || joint !== alone);
    if (joint !== alone) blendWeight(weights, alone, latest);
    if (isWholeStep) weights[joint] = latest;
    else blendWeight(weights, joint, latest);
  }
}

/** The generator that moves draw from. A step fixes all its draws. */
export class GuidedRandom extends RandomStream {
  private step: Step = { move: 0, seed: 0, draws: [] };
  private guide: Guide | undefined;
  private drawCount = 0;
  private guidedCount = 0;
  /** How many ways the guided draws so far could have fallen, and the number of the way that they did. */
  private combinations = 1;
  private combination = 0;

  constructor() {
    super([0, 0, 0, 1]);
  }

  /** With a guide, the step's draws are chosen and recorded. Without one, those that it has are repeated. */
  begin(step: Step, guide?: Guide): void {
    this.step = step;
    this.guide = guide;
    this.drawCount = 0;
    this.guidedCount = 0;
    this.combination = 0;
    this.combinations = 1;
    if (guide) guide.now++;
  }

  override next(): number {
    return (this.bits() >>> 0) / 2 ** 32;
  }

  override real(min: number, max: number): number {
    const share = this.next() + Math.floor(this.next() * 2 ** 21) / 2 ** 53;
    return clamp(min * (1 - share) + max * share, min, max);
  }

  override below(count: number): number {
    if (count > NARROW_RANGE) return Math.floor(this.real(0, 1) * count);
    const { guide, step } = this;
    const bits = this.bits();
    if (!(count >= 2) || this.guidedCount === (guide ? GUIDED_DRAWS : step.draws.length))
      return scaled(bits, count);
    const index = this.guidedCount++;
    if (guide) step.draws.push(this.choose(count, index, bits, guide));
    return step.draws[index].value % count;
  }

  private bits(): number {
    return scramble(this.step.seed + Math.imul(++this.drawCount, GOLDEN_RATIO));
  }

  private choose(count: number, index: number, firstBits: number, guide: Guide): Draw {
    // A move may draw either an item or a place at this point. Their counts tell them apart, though they vary a little.
    const kind = (this.step.move * GUIDED_DRAWS + index) * 16 + (Math.clz32(count) >> 1);
    const alone = guide.tables.get(kind) ?? addTable(guide, kind, count, MOST_SLOTS);
    this.combinations *= count;
    const together =
      index > 0 && this.combinations <= LARGEST_TABLE
        ? (guide.tables.get(~kind) ?? addTable(guide, ~kind, this.combinations, guide.jointLimit))
        : undefined;
    const joint = together?.size ? together : alone;
    const offset = joint === alone ? 0 : this.combination * count;
    if (alone.size === 0) return { value: scaled(firstBits, count), alone: -1, joint: -1 };

    const { weights, drawnAt, now } = guide;
    let chosen = 0;
    let mostDue = -1;
    // The first draw's first candidate sweeps the range evenly, so that no value is long overlooked.
    const sweep =
      index === 0 ? Math.imul(++alone.uses, GOLDEN_RATIO) + scramble(kind + guide.seed) : firstBits;
    for (let tries = 0, bits = firstBits; tries < CANDIDATES; tries++) {
      const value = scaled(tries === 0 ? sweep : bits, count);
      const slot = slotIn(joint, offset + value);
      const due =
        ((now - drawnAt[slot]) >>> 0) * (weights[slot] || weights[slotIn(alone, value)] || FULL_WEIGHT);
      if (due > mostDue) {
        mostDue = due;
        chosen = value;
      }
      // A linear congruential step is random enough for candidates, and the cheapest there is.
      bits = (Math.imul(bits, 1664525) + 1013904223) | 0;
    }
    const draw = { value: chosen, alone: slotIn(alone, chosen), joint: slotIn(joint, offset + chosen) };
    drawnAt[draw.joint] = now;
    this.combination = offset + chosen;
    return draw;
  }
}

/** A count that has grown since its table was made shares the slots. */
function slotIn({ from, size }: Table, index: number): number {
  return from + (index < size ? index : index % size);
}

function scaled(bits: number, count: number): number {
  return (((bits >>> 0) / 2 ** 32) * count) | 0;
}
