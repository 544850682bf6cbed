import type { Context } from "../../core/context.js";
import type { Move } from "../../core/space.js";
import { applyMutation } from "../../operators/mutate.js";
import { Wheel } from "../../selection/wheel.js";
import { changeBetween } from "./change.js";
import type { Rise, Thermostat } from "./thermostat.js";
import { heightOf } from "./thermostat.js";
import { TicketRandom } from "./ticket-random.js";

const CANDIDATES = 4;
const REMEMBERED = 10000;
const PATIENCE = 2;
const SOFT = 2;
const EXPLORATION = 0.1;
const WINDOW = 2000;
const SHARP = 1;
const NEUTRAL = 0.05;

/** One making of one move, which can be repeated. */
export interface Step {
  readonly move: number;
  readonly ticket: number;
  readonly change: number;
}

interface Memo extends Rise {
  triedAt: number;
}

/** What has been learnt about the moves. */
export interface Experience {
  readonly tickets: number[];
  readonly tries: number[];
  readonly gains: number[];
  /** What each change did when it was last tried. */
  readonly memos: Map<number, Memo>;
  clock: number;
}

export function newExperience(moves: readonly Move<unknown>[], { random }: Context): Experience {
  return {
    tickets: moves.map(() => random.below(2 ** 30)),
    tries: moves.map(() => 1),
    gains: moves.map(() => 1),
    memos: new Map(),
    clock: 0,
  };
}

export function remember(
  experience: Experience,
  step: Step,
  rise: Rise,
  height: number,
  passed: boolean,
): void {
  const { memos, tries, gains, clock } = experience;
  const kept = 1 - 1 / WINDOW;
  for (let i = 0; i < tries.length; i++) {
    tries[i] *= kept;
    gains[i] *= kept;
  }
  tries[step.move]++;
  if (passed) gains[step.move] += Math.min(Math.abs(height), 5) + NEUTRAL;
  if (step.change === 0) return;
  memos.set(step.change, { cost: rise.cost, violation: rise.violation, triedAt: clock });
  if (passed) memos.set(-step.change, { cost: -rise.cost, violation: -rise.violation, triedAt: clock });
  if (memos.size < 2 * REMEMBERED) return;
  for (const [change, { triedAt }] of memos) if (triedAt < clock - REMEMBERED / 2) memos.delete(change);
}

export class Proposer {
  private readonly random = new TicketRandom();
  private readonly view = {} as Context;
  private wheel = new Wheel([1]);

  constructor(private readonly moves: readonly Move<unknown>[]) {}

  prepare({ tries, gains }: Experience, context: Context): void {
    Object.assign(this.view, context, { random: this.random });
    const rates = tries.map((count, i) => ((gains[i] + 0.1) / (count + 1)) ** SHARP);
    const most = Math.max(...rates);
    this.wheel = new Wheel(this.moves.map(({ weight }, i) => weight * (rates[i] / most + EXPLORATION / 2)));
  }

  make(genome: unknown, move: number, ticket: number): unknown {
    this.random.rewind(ticket);
    return applyMutation(this.moves[move].mutation, genome, false, this.view);
  }

  propose(
    from: unknown,
    experience: Experience,
    heat: Thermostat,
    context: Context,
  ): Step & { genome: unknown } {
    const { memos, tickets } = experience;
    const move = this.wheel.spin(context.random);
    const now = ++experience.clock;
    let best = { move, ticket: 0, change: 0, genome: from };
    let urgency = -1;
    for (let tries = 0; tries < CANDIDATES && urgency < Infinity; tries++) {
      const ticket = tickets[move]++;
      const genome = this.make(from, move, ticket);
      const change = changeBetween(from, genome);
      const memo = memos.get(change);
      const own =
        change === 0
          ? 0
          : memo
            ? (now - memo.triedAt) / (SOFT + Math.max(0, Math.min(1e3, heightOf(memo, heat)))) ** PATIENCE
            : Infinity;
      if (own <= urgency) continue;
      urgency = own;
      best = { move, ticket, change, genome };
    }
    const memo = memos.get(best.change);
    if (memo) memo.triedAt = now;
    return best;
  }
}
