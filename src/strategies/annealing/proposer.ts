import type { Context } from "../../core/context.js";
import type { Outcome } from "../../core/operators.js";
import type { Move } from "../../core/space.js";
import { Scope } from "../../mixing/scope.js";
import { applyMutation } from "../../operators/mutate.js";
import { Wheel } from "../../selection/wheel.js";
import { clamp } from "../../support/numbers.js";
import { changeBetween, changeOfOrder } from "./change.js";
import type { Rise } from "./energy.js";
import type { Experience, Step } from "./experience.js";
import { memoOf, sharesOf } from "./experience.js";
import { TicketRandom } from "./ticket-random.js";

/** How many changes are looked at for each that is scored. */
const CANDIDATES = 8;
/** Changes that last rose by fewer temperatures than this are tried equally often, so as not to bias the walk. */
const WITHIN_REACH = 3;
const OUT_OF_REACH = 1000;
const MOVE_LABEL = "annealing.move";

export interface Proposal {
  readonly genome: unknown;
  readonly step: Step;
}

/** Makes the moves, and spends the evaluations on changes that are new or that nearly passed. It is scratch space. */
export class Proposer {
  readonly changeBetween: (before: unknown, after: unknown) => number;
  private readonly random = new TicketRandom();
  /** What a move sees: the run's context, but for its generator and its labels. */
  private readonly view = {} as Context;
  private readonly scopes: readonly Scope[];
  private labels: [key: string, value: number][] = [];
  private wheel = new Wheel([1]);
  /** Changes that were proposed after this are still being scored. */
  private outSince = 0;

  constructor(
    private readonly moves: readonly Move<unknown>[],
    isOrder: boolean,
  ) {
    this.changeBetween = isOrder ? (changeOfOrder as typeof changeBetween) : changeBetween;
    this.scopes = moves.map((_, move) => new Scope(`move ${move}.`));
  }

  /** Call it before a generation's first move. */
  prepare(experience: Experience, context: Context, trialsOut: number): void {
    Object.assign(this.view, context, { random: this.random, label: this.keepLabel });
    this.outSince = experience.proposals - trialsOut;
    this.wheel = new Wheel(sharesOf(this.moves, experience));
  }

  make(genome: unknown, move: number, ticket: number): unknown {
    const { mutation } = this.moves[move];
    this.random.rewind(ticket);
    if (this.labels.length > 0) this.labels = [];
    return applyMutation(
      mutation,
      genome,
      false,
      mutation.learn ? this.scopes[move].enter(this.view) : this.view,
    );
  }

  /** Of a few changes by one move, the one most due for a try. `heightOf` gives a rise in temperatures. */
  propose(
    from: unknown,
    experience: Experience,
    heightOf: (rise: Rise) => number,
    context: Context,
  ): Proposal {
    const move = this.wheel.spin(context.random);
    const now = ++experience.proposals;
    let best: (Proposal & { due: number; labels: Proposer["labels"] }) | undefined;
    for (let tries = 0; !best || (tries < CANDIDATES && best.due < Infinity); tries++) {
      const ticket = experience.tickets[move]++;
      const genome = this.make(from, move, ticket);
      const change = this.changeBetween(from, genome);
      const memo = experience.memos.get(change);
      const height = memo ? clamp(heightOf(memo) || 0, WITHIN_REACH, OUT_OF_REACH) : 0;
      const due = change === 0 ? 0 : memo ? (now - memo[2]) / (height * height) : Infinity;
      if (!best || due > best.due)
        best = { genome, step: { move, ticket, change }, due, labels: this.labels };
    }
    if (!this.moves[move].mutation.learn) return best;
    context.label(MOVE_LABEL, move);
    for (const [key, value] of best.labels) context.label(key, value);
    return best;
  }

  /** Marks a change as being scored, and tells whether it was not so already. */
  claim({ change }: Step, experience: Experience): boolean {
    const triedAt = experience.memos.get(change)?.[2] ?? -Infinity;
    memoOf(experience, change)[2] = experience.proposals;
    return change === 0 || triedAt <= this.outSince;
  }

  /** One or more moves at random. */
  wander(from: unknown, { random }: Context): unknown {
    let genome = from;
    do genome = this.make(genome, this.wheel.spin(random), random.below(2 ** 29));
    while (random.chance(0.5));
    return genome;
  }

  /** Goes further, for when there are more children to breed than there are neighbours. */
  extend(from: unknown, proposal: Proposal, context: Context): Proposal {
    const genome = this.wander(proposal.genome, context);
    return { genome, step: { ...proposal.step, change: this.changeBetween(from, genome) } };
  }

  /** Tells each move that learns what became of its children. */
  readonly teach = (outcomes: readonly Outcome[], context: Context): void => {
    for (const [move, { mutation }] of this.moves.entries()) {
      const own = outcomes.filter(({ labels }) => labels[MOVE_LABEL] === move);
      this.scopes[move].teach(mutation, own, context);
    }
  };

  private readonly keepLabel = (key: string, value: number): void => {
    this.labels = [...this.labels, [key, value]];
  };
}
