import type { RawScore } from "../core/members.js";
import type { Candidate, Evaluation, EvaluationContext } from "../core/objective.js";
import { type Random, RandomStream, type Seed } from "../random/random.js";
import { messageOf, show } from "../support/validate.js";

/** One call of the objective. Its generator and signal are made only if the objective reads them. */
export class Trial<V = unknown> implements EvaluationContext, Candidate<V> {
  private stream: Random | undefined;
  private controller: AbortController | undefined;

  constructor(
    readonly id: number,
    readonly genome: unknown,
    readonly value: V,
    readonly generation: number,
    readonly seed: Seed,
  ) {}

  get random(): Random {
    this.stream ??= RandomStream.seeded(this.seed, this.id);
    return this.stream;
  }

  get signal(): AbortSignal {
    this.controller ??= new AbortController();
    return this.controller.signal;
  }

  abort(reason: unknown): void {
    this.controller ??= new AbortController();
    this.controller.abort(reason);
  }
}

export function evaluationOf(
  { id, generation, seed, value }: Trial,
  { fitness, violation, details }: RawScore,
): Evaluation {
  return { id, generation, seed, value, fitness, violation, details };
}

type Call = Pick<Trial, "value" | "generation"> & { readonly action?: string };

export function callText({ action = "Scoring", value, generation }: Call): string {
  return `${action} ${show(value)} in generation ${generation}`;
}

export function failureText(cause: unknown, culprit?: Call): string {
  return `${culprit ? callText(culprit) : "The run"} failed: ${messageOf(cause)}`;
}
