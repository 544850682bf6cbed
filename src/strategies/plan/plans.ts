import type { Problem } from "../../core/strategy.js";
import type { FrontSteps } from "../objectives/front-steps.js";
import type { Stepper } from "../relative/standings.js";
import type { Phase } from "../sequencer.js";

/** Makes a phase for a problem, or none if it would not pay there. */
export type PhaseFor = (problem: Problem) => Phase | undefined;

/**
 * The parts of the default plan that suit only some encodings. Each factory names its own, and a composite takes on
 * those of its parts, so that a program ships only the strategies that can run.
 */
export interface Plans {
  readonly model?: PhaseFor;
  readonly numbers?: PhaseFor;
  /** Its stages take turns with those of annealing. */
  readonly linkage?: PhaseFor;
  /** With several objectives: a way to breed numbers that follows the front. */
  readonly frontSteps?: (problem: Problem) => FrontSteps | undefined;
  /** How numbers change when scores hold only within a round. */
  readonly relative?: (problem: Problem) => Stepper | undefined;
}

/** All the plans that any of the encodings has. */
export function plansOf(encodings: readonly { readonly plans?: object }[]): Plans {
  return encodings.reduce<Plans>((all, { plans }) => Object.assign(all, plans), {});
}
