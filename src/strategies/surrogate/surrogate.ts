import type { Scored } from "../../core/members.js";
import { comparator } from "../../core/members.js";
import type { Problem, Strategy, StrategyContext } from "../../core/strategy.js";
import { keepBest } from "../../reduction/keep-best.js";
import { fingerprint } from "../../support/fingerprint.js";
import type { Box, Point, ScoredPoint } from "../numbers/box.js";
import { firstMember, producing } from "../slots.js";
import { Acquisition } from "./acquisition.js";
import type { Model } from "./fit.js";
import { fitTheta, usualTheta } from "./fit.js";
import { Kernel } from "./kernel.js";
import { outputsOf } from "./outputs.js";
import { screen } from "./screen.js";
import { subsetToModel } from "./subset.js";

/** The most children still out that the model allows for. */
export const MOST_AWAITED = 64;
/** The population is the best points so far. With `rescore`, each costs an evaluation in every generation. */
const MEMBERS = 20;
const NOISY_MEMBERS = 3;
/** Each try screens a hundred candidates, so few are allowed. */
const MOST_COPIES = 8;
/** Steps of the first fit; of a later one, for each child; and the most of those. */
const FIT = { first: 10, forEachChild: 0.75, most: 12 };
/** From this many points on θ changes slowly and a step is dear, so there are half as many. */
const SETTLED_AFTER = 50;

/** Points go by their fingerprints. */
export type ScoredPoints = Map<number, ScoredPoint>;

interface SurrogateState {
  /** The children that were bred and have not come back, oldest first. */
  readonly awaited: Map<number, Point>;
  model: Model;
}

/**
 * Efficient global optimisation (Jones, Schonlau and Welch, 1998) as a GA: fprod breeds many candidates for each
 * child, and keeps the one from which a Gaussian process of the scores so far expects most. It adds to `scored`.
 */
export function surrogateSearch(problem: Problem, box: Box, scored: ScoredPoints): Strategy<SurrogateState> {
  const { encoding, leastChildren } = problem;
  const { sides } = box;
  // Scratch space: it follows from the state.
  let latest: Acquisition | undefined;

  function acquisitionOf({ model, awaited }: SurrogateState): Acquisition {
    if (latest?.model !== model) latest = new Acquisition(sides, model);
    for (const point of [...awaited.values()].slice(latest.awaitedCount, MOST_AWAITED)) latest.believe(point);
    return latest;
  }

  function breed(state: SurrogateState, parent: Scored, context: StrategyContext): unknown {
    const { awaited } = state;
    const isNew = (key: number): boolean => !scored.has(key) && !awaited.has(key);
    const draw = (): unknown => encoding.create(context);
    const child = screen(box, acquisitionOf(state), isNew, parent.genome, context.random, draw);
    // The engine turns this copy away.
    if (child === undefined) return parent.genome;
    awaited.set(child.key, child.point);
    context.note(child.point);
    return child.genome;
  }

  function remodel(
    members: readonly Scored[],
    theta: Float64Array,
    stepCount: number,
    { goal }: StrategyContext,
  ): Model {
    for (const { genome, fitness, violation } of members) {
      const point = box.read(genome);
      scored.set(fingerprint(point), { point, fitness, violation });
    }
    const chosen = subsetToModel([...scored.values()].sort(comparator(goal)), new Kernel(sides, theta));
    const points = chosen.map(({ point }) => point);
    const model = { theta: theta.slice(), points, outputs: outputsOf(chosen, goal) };
    fitTheta(sides, model, stepCount);
    return model;
  }

  return {
    start(context) {
      const model = remodel(
        [...problem.known, ...context.population],
        usualTheta(sides.length),
        FIT.first,
        context,
      );
      return { awaited: new Map(), model };
    },
    operators: (state, context) => ({
      name: "surrogate",
      populationSize: problem.isNoisy
        ? NOISY_MEMBERS
        : Math.min(MEMBERS, context.population.length + leastChildren),
      childCount: leastChildren,
      selection: firstMember,
      crossover: producing((parent) => breed(state, parent, context)),
      reduction: keepBest,
      maxCopies: MOST_COPIES,
      takesAnyChild: true,
    }),
    update(state, children, context) {
      const { awaited, model } = state;
      for (const { note, fitness, violation } of [...children, ...context.repeats]) {
        if (note === undefined) continue;
        // A repaired child also tells what comes of breeding the point that it was before.
        const key = fingerprint(note);
        scored.set(key, { point: note as Point, fitness, violation });
        awaited.delete(key);
      }
      // A child that was turned away as a copy never comes back, so the oldest make room for the next generation.
      for (const key of awaited.keys()) if (awaited.size + leastChildren > MOST_AWAITED) awaited.delete(key);
      const steps = Math.min(FIT.forEachChild * children.length, FIT.most);
      const stepCount = Math.ceil(scored.size < SETTLED_AFTER ? steps : steps / 2);
      // The population also has the migrants, and the means of repeated scores.
      state.model = remodel([...children, ...context.population], model.theta, stepCount, context);
    },
  };
}
