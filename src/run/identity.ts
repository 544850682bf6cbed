import { checkSameProblem, type Identity, type Saved } from "../checkpoint/format.js";
import type { Algorithm } from "../engine/algorithm.js";
import type { AnyOptions } from "./options.js";

/** What ties a checkpoint to its run. */
export function readIdentity(
  options: AnyOptions,
  { criterion, settings, samples, rescore, cacheSize, strategy }: Omit<Algorithm, "identity">,
): Identity {
  const { encoding, populationSize = settings.populationSize } = options;
  return {
    encoding: encoding.name ?? `${encoding.kind ?? "custom"}(${encoding.length ?? ""})`,
    goal: criterion.hasFront ? `[${criterion.goals.join(", ")}]` : criterion.goal,
    populationSize:
      typeof populationSize === "function" || (strategy.sizesByClock && !options.populationSize)
        ? "a function"
        : populationSize,
    islands: options.islands?.count ?? "none",
    samples,
    rescore,
    cache: cacheSize > 0,
  };
}

/** Refuses a checkpoint that another run wrote. */
export function checkSameRun(
  saved: Saved,
  { identity, seed, strategy, settings, criterion }: Algorithm,
): void {
  // The default plan's λ varies, so a run that named none may go on with any.
  const wasFree =
    saved.version > 1 &&
    strategy.start !== undefined &&
    saved.identity.populationSize === settings.populationSize &&
    !criterion.hasFront;
  const size: Identity = wasFree ? { populationSize: identity.populationSize } : {};
  checkSameProblem(
    { ...saved.identity, ...size, seed: String(saved.seed) },
    { ...identity, seed: String(seed) },
  );
}
