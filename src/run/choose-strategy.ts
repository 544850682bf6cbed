import type { NamedOperators, Problem, RunStrategy } from "../core/strategy.js";
import { spaceOf } from "../operators/space.js";
import { canVary, classicGa } from "../strategies/classic.js";
import { defaultPlan } from "../strategies/plan/plan.js";
import type { StrategyPreset } from "../strategies/preset.js";
import { relativeGa } from "../strategies/relative/rounds.js";
import { unlessSelfPlay } from "../strategies/relative/self-play.js";
import { refuse } from "../support/validate.js";
import type { AnyOptions } from "./options.js";

function namesIn(named: NamedOperators): (keyof NamedOperators)[] {
  return (Object.keys(named) as (keyof NamedOperators)[]).filter((name) => named[name] !== undefined);
}

function fitPreset(preset: StrategyPreset["strategy"], problem: Problem): RunStrategy {
  if (typeof preset?.fit !== "function")
    refuse("strategy", "spread from a preset, as in { ...annealing() }", preset);
  const clash = namesIn(problem.named).find((name) => !preset.takes.includes(name));
  if (clash)
    throw new TypeError(`${preset.name}() decides the ${clash} itself, so that option cannot go with it.`);
  return preset.fit(problem);
}

/**
 * A search for one point of a front would be taken for stagnation, and its members would make poor migrants. And a run
 * with no limit has no budget to share among such searches.
 */
function needsOnePopulation({ stop, islands }: AnyOptions, { budget }: Problem): boolean {
  return (islands ?? stop?.stagnation) !== undefined || (stop?.seconds ?? budget) === Infinity;
}

/** What the user names is honoured exactly, and what they leave out is the default plan. */
export function chooseStrategy(options: AnyOptions, problem: Problem): RunStrategy {
  const { encoding, named, moves } = problem;
  if (options.strategy !== undefined) return fitPreset(options.strategy, problem);
  if (!canVary(problem)) {
    throw new TypeError("The encoding has no operators: give a move, a mutation or a crossover.");
  }
  if (options.relative) return relativeGa(problem);
  const isShaped = namesIn(named).length > 0 || options.localSearch !== undefined || options.stop?.converged;
  if (isShaped || !(moves || spaceOf(encoding))) return classicGa(problem);
  if (problem.hasFront && needsOnePopulation(options, problem))
    return defaultPlan({ ...problem, populationSize: problem.populationSize ?? problem.classicSize });
  return unlessSelfPlay(defaultPlan(problem), problem);
}
