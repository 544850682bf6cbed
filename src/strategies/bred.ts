import type { Selection } from "../core/operators.js";
import type { Operators, Problem, RunStrategy } from "../core/strategy.js";
import { answerOfBreed } from "../engine/matings.js";
import { bestFirst, tabulate } from "../support/lists.js";
import { clamp } from "../support/numbers.js";
import { classicOperators } from "./classic.js";

// With tens or hundreds of children to spend, a search gains most by breeding from its best member again and again.
// bench/breed.mjs compares these sizes with others.

/** The best few stay, as mates. */
const MEMBERS = 4;
/** A front, or a selection that the user chose, needs more to choose from. */
const VARIED_MEMBERS = 12;
/** Children bred at once cannot build on each other, so a budget is spread over about this many generations. */
const GENERATIONS = 50;
const LEAST_CHILDREN = 2;
const MOST_CHILDREN = 8;

/** Each mating has the best member for its parent, and any other sound member for its mate. */
const bestAndAnother: Selection = (population, count, { compare, random }) => {
  const places = tabulate(population.length, (place) => place);
  const [best, ...others] = bestFirst(places, (a, b) => compare(population[a], population[b]));
  const mates = others.filter((place) => population[place].violation < Infinity);
  return tabulate(count, (k) => (k % 2 === 0 || mates.length === 0 ? best : random.pick(mates)));
};

/** A (µ + λ) evolution strategy whose children come from the user's `breed`, or their own selection and reduction. */
export function bredStrategy(problem: Problem): RunStrategy {
  const { selection, scaling, reduction } = problem.named;
  const isGreedy = !(problem.hasFront || selection || scaling || reduction);
  const members = problem.populationSize ?? (isGreedy ? MEMBERS : VARIED_MEMBERS);
  const children = clamp(Math.round(problem.budget / GENERATIONS), LEAST_CHILDREN, MOST_CHILDREN);
  const classic = classicOperators(problem);
  const operators: Operators = {
    ...classic,
    name: "breed",
    childCount: reduction ? classic.childCount : children,
    selection: isGreedy && !problem.populationSize ? bestAndAnother : classic.selection,
    crossover: answerOfBreed(),
    crossoverRate: 1,
    mutation: undefined,
  };
  const growth = problem.childCount ?? children;
  return {
    name: "breed",
    founders: members,
    avoidsRepeats: true,
    // From a single start the population grows as its children come.
    operators: (_state, { population }) => ({
      ...operators,
      populationSize: Math.min(members, population.length + growth),
    }),
  };
}
