import type { Operators, Problem, RunStrategy } from "../core/strategy.js";
import { answerOfBreed, fruitlessCalls } from "../engine/matings.js";
import { bestFirst, tabulate } from "../support/lists.js";
import { clamp } from "../support/numbers.js";
import { classicOperators } from "./classic.js";

// With tens or hundreds of children to spend, a search gains most by breeding from its best member again and again.
// bench/breed.mjs compares these sizes with others.

/** The best so many stay: as mates, as other places to breed from, and as the choice for a front or a selection. */
const MEMBERS = 12;
/** A mate is one of this many best members, at first. */
const MATES = 4;
/** Children bred at once cannot build on each other, so a budget is spread over about this many generations. */
const GENERATIONS = 150;
const LEAST_CHILDREN = 2;
const MOST_CHILDREN = 8;

/** The parent is the best member. For each call that has just given nothing new, one more may take its turn. */
const bestWhileItPays: Operators["selection"] = (population, count, context) => {
  const { compare, random } = context;
  const places = tabulate(population.length, (place) => place);
  // A member whose evaluation failed has no details to breed from.
  const ranking = bestFirst(places, (a, b) => compare(population[a], population[b])).filter(
    (place, rank) => rank === 0 || !population[place].raw.hasFailed,
  );
  const contenders = 1 + fruitlessCalls(context);
  return tabulate(count / 2, () => {
    const parent = random.pick(ranking.slice(0, contenders));
    const mates = ranking.slice(0, Math.max(MATES, contenders)).filter((place) => place !== parent);
    return [parent, mates.length > 0 ? random.pick(mates) : parent];
  }).flat();
};

/** A (µ + λ) evolution strategy whose children come from the user's `breed`, or their own selection and reduction. */
export function bredStrategy(problem: Problem): RunStrategy {
  const { selection, scaling, reduction } = problem.named;
  const isGreedy = !(problem.hasFront || selection || scaling || reduction || problem.populationSize);
  const members = problem.populationSize ?? MEMBERS;
  const children = clamp(Math.round(problem.budget / GENERATIONS), LEAST_CHILDREN, MOST_CHILDREN);
  const classic = classicOperators(problem);
  const operators: Operators = {
    ...classic,
    name: "breed",
    childCount: reduction ? classic.childCount : children,
    selection: isGreedy ? bestWhileItPays : classic.selection,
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
