import type { Evaluation } from "../core/objective.js";
import { isThenable } from "../support/validate.js";

/** An `onEvaluation` that may return promises. The run does not wait for each, but ends only once all have settled. */
export class Observer {
  private readonly pending = new Set<Promise<unknown>>();
  private readonly errors: unknown[] = [];

  constructor(private readonly onEvaluation: (evaluation: Evaluation) => unknown) {}

  readonly observe = (evaluation: Evaluation): void => {
    if (this.errors.length > 0) throw this.errors[0];
    const outcome = this.onEvaluation(evaluation);
    if (!isThenable(outcome)) return;
    const settled: Promise<unknown> = Promise.resolve(outcome)
      .catch((error) => this.errors.push(error))
      .then(() => this.pending.delete(settled));
    this.pending.add(settled);
  };

  async finish(): Promise<void> {
    await Promise.all(this.pending);
    if (this.errors.length > 0) throw this.errors[0];
  }
}
