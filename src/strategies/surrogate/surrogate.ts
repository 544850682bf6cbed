import type { Scored } from "../../core/members.js";
import { comparator } from "../../core/members.js";
import type { Problem, Strategy, StrategyContext } from "../../core/strategy.js";
import { keepBest } from "../../reduction/keep-best.js";
import { fingerprint } from "../../support/fingerprint.js";
import { firstMember, producing } from "../slots.js";
import type { Model } from "./fit.js";
import { fitSettings, usualSettings } from "./fit.js";
import { Forecast } from "./forecast.js";
import { Kernel } from "./kernel.js";
import { outputsOf } from "./outputs.js";
import type { Sample } from "./samples.js";
import { mostTelling } from "./samples.js";
import { screen } from "./screen.js";
import type { Point, UnitBox } from "./unit-box.js";

const NAME = "surrogate";
/** The most children still out that a forecast allows for. */
export const MOST_AWAITED = 64;
/** With `rescore`, each member costs an evaluation in every generation. */
const NOISY_POPULATION = 3;

/** Points go by their fingerprints. */
interface SurrogateState {
  readonly samples: Map<number, Sample>;
  /** The children that were bred and have not come back, oldest first. */
  awaited: Map<number, Point>;
  model: Model;
}

/**
 * Efficient global optimisation (Jones, Schonlau and Welch, 1998) as a GA: fprod breeds many candidates for each
 * child, and keeps the one from which a Gaussian process of the scores so far expects most.
 */
export function surrogateSearch(problem: Problem, box: UnitBox): Strategy<SurrogateState> {
  const { encoding, leastChildren } = problem;
  const { axes } = box;
  // Scratch space: it follows from the state.
  let latest: Forecast | undefined;

  function forecastOf({ model, awaited }: SurrogateState): Forecast {
    if (latest?.model !== model) latest = new Forecast(axes, model);
    for (const point of [...awaited.values()].slice(latest.awaitedCount, MOST_AWAITED)) latest.expect(point);
    return latest;
  }

  function breed(state: SurrogateState, parent: Scored, context: StrategyContext): unknown {
    const { awaited, samples } = state;
    const isNew = (key: number): boolean => !samples.has(key) && !awaited.has(key);
    const child = screen(box, forecastOf(state), isNew, parent.genome, context.random, () =>
      encoding.create(context),
    );
    // The engine turns this copy away.
    if (child === undefined) return parent.genome;
    awaited.set(child.key, child.point);
    context.label(NAME, child.key);
    return child.genome;
  }

  function remodel(
    samples: Map<number, Sample>,
    members: readonly Scored[],
    earlier: Float64Array,
    stepCount: number,
    { goal }: StrategyContext,
  ): Model {
    for (const { genome, fitness, violation } of members) {
      const point = box.pointOf(genome);
      samples.set(fingerprint(point), { point, fitness, violation });
    }
    const chosen = mostTelling([...samples.values()].sort(comparator(goal)), new Kernel(axes, earlier));
    const model = {
      settings: earlier.slice(),
      points: chosen.map(({ point }) => point),
      outputs: outputsOf(chosen, goal),
    };
    fitSettings(axes, model, stepCount);
    return model;
  }

  return {
    start(context) {
      const samples = new Map<number, Sample>();
      const model = remodel(
        samples,
        [...problem.known, ...context.population],
        usualSettings(axes.length),
        10,
        context,
      );
      return { samples, awaited: new Map(), model };
    },
    operators: (state, context) => ({
      name: NAME,
      // With every child kept, the engine turns away one that a repair has made into an earlier value.
      populationSize: problem.isNoisy ? NOISY_POPULATION : context.population.length + leastChildren,
      childCount: leastChildren,
      selection: firstMember,
      crossover: producing((parent) => breed(state, parent, context)),
      reduction: keepBest,
      maxCopies: 8,
      takesAnyChild: true,
    }),
    update(state, children, context) {
      const { samples, awaited, model } = state;
      for (const { labels, fitness, violation } of children) {
        // A repaired child also tells what comes of breeding the point that it was before.
        const key = labels?.[NAME] ?? 0;
        const point = awaited.get(key);
        if (point) samples.set(key, { point, fitness, violation });
        awaited.delete(key);
      }
      state.awaited = new Map([...awaited].slice(-Math.min(problem.inFlight + 16, MOST_AWAITED - 8)));
      // The population also has the migrants, and the means of repeated scores.
      const members = [...children, ...context.population];
      // Fitting is paid for by the child, and is cheapest and matters most while samples are few.
      const stepCount = Math.ceil(Math.min(children.length, 16) * (samples.size < 50 ? 0.75 : 0.375));
      state.model = remodel(samples, members, model.settings, stepCount, context);
    },
  };
}
