import type { Context } from "../../core/context.js";
import type { Outcome } from "../../core/operators.js";
import type { Move } from "../../core/space.js";
import { checkGenome } from "../../engine/checks.js";
import { Scope } from "../../mixing/scope.js";
import { type Mutator, mutatorOf } from "../../operators/mutate.js";
import { Wheel } from "../../selection/wheel.js";
import type { Guide, Step } from "./guide.js";
import { GuidedRandom } from "./guide.js";

const MOVE_LABEL = "annealing.move";

/** Makes the moves. It is scratch space. */
export class Proposer {
  private readonly random = new GuidedRandom();
  private readonly mutators: readonly Mutator<unknown>[];
  /** A move that learns has a memory and labels of its own. */
  private readonly scopes: readonly (Scope | undefined)[];
  /** What a move sees: the run's context, but for its generator. */
  private view!: { -readonly [Key in keyof Context]: Context[Key] };
  private shares: readonly number[] = [];
  private wheel!: Wheel;

  constructor(private readonly moves: readonly Move<unknown>[]) {
    this.mutators = moves.map(({ mutation }) => mutatorOf(mutation));
    this.scopes = moves.map(({ mutation }, move) => mutation.learn && new Scope(`move ${move}.`));
  }

  /** Call it before a generation's first move. */
  prepare(shares: readonly number[], context: Context): void {
    const { generation, evaluations, population, populationSize } = context;
    this.view ??= { ...context, random: this.random };
    const { view } = this;
    view.generation = generation;
    view.evaluations = evaluations;
    view.population = population;
    view.populationSize = populationSize;
    if (shares !== this.shares) this.wheel = new Wheel(shares);
    this.shares = shares;
  }

  /** A move by its share. Its draws are chosen as it is first made. */
  newStep({ random }: Context): Step {
    return { move: this.wheel.spin(random), seed: (random.next() * 2 ** 30) | 0, draws: [] };
  }

  /** The genome after the step: a new step if there is a guide for it, and otherwise the same again. */
  make(genome: unknown, step: Step, guide?: Guide): unknown {
    const { view } = this;
    const scope = this.scopes[step.move];
    this.random.begin(step, guide);
    if (scope) view.label(MOVE_LABEL, step.move);
    return checkGenome("move", this.mutators[step.move](genome, false, scope ? scope.enter(view) : view));
  }

  /** Tells each move that learns what became of its children. */
  readonly teach = (outcomes: readonly Outcome[], context: Context): void => {
    for (const [move, { mutation }] of this.moves.entries()) {
      const own = outcomes.filter(({ labels }) => labels[MOVE_LABEL] === move);
      this.scopes[move]?.teach(mutation, own, context);
    }
  };
}
