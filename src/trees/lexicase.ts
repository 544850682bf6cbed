import type { Member } from "../core/members.js";
import type { Selection } from "../core/operators.js";
import { orWorst } from "../engine/report.js";
import { swapGenes } from "../genome/genes.js";
import { defineOperator } from "../operators/define.js";
import { tabulate } from "../support/lists.js";
import { checkNumber, checkOptions, isList, isObject, refuse } from "../support/validate.js";

/**
 * Options of {@link lexicaseSelection}.
 * @category Trees
 */
export interface LexicaseOptions {
  /**
   * How much worse than the best on a case a member may be and still stay in. Default: each case's median absolute
   * deviation in the population (La Cava's ε-lexicase). Give 0 for cases that are passed or failed.
   */
  readonly epsilon?: number;
}

function errorsOf({ details }: Member, cases: number | undefined): ArrayLike<unknown> {
  const errors = isObject(details) ? details.errors : undefined;
  if (isList(errors) && errors.length === (cases ?? errors.length)) return errors;
  const expected = cases === undefined ? "an error for each case" : `${cases} errors, as the others have`;
  return refuse("For lexicaseSelection, a score's details", `{ errors } with ${expected}`, details);
}

/** Each case's errors, by member. One that is no number is the worst there is. */
function casesOf(members: readonly Member[]): Float64Array[] {
  const { length } = errorsOf(members[0], undefined);
  const cases = tabulate(length, () => new Float64Array(members.length));
  for (const [place, member] of members.entries()) {
    const errors = errorsOf(member, length);
    for (let k = 0; k < length; k++) cases[k][place] = orWorst(Number(errors[k]), "minimize");
  }
  return cases;
}

function medianDeviation(errors: Float64Array): number {
  const median = (values: Float64Array): number => values.slice().sort()[values.length >> 1];
  const centre = median(errors);
  const deviation = median(errors.map((error) => Math.abs(error - centre)));
  return Number.isFinite(deviation) ? deviation : 0;
}

/**
 * Lexicase selection (Spector): for each parent the cases are shuffled, and each in turn keeps only the members that
 * do best on it. So a member that alone gets some cases right breeds, however poor its total. The objective returns
 * `{ fitness, details: { errors } }`, lower errors being better. It works on any encoding, and only the least
 * violated members take part.
 * @category Trees
 */
export function lexicaseSelection(options: LexicaseOptions = {}): Selection {
  checkOptions("lexicaseSelection()", options, ["epsilon"]);
  const { epsilon } = options;
  if (epsilon !== undefined) checkNumber("lexicaseSelection: epsilon", epsilon, 0);

  return defineOperator<Selection>("lexicaseSelection", "selection", (population, count, { random }) => {
    const least = population.reduce((lowest, { violation }) => Math.min(lowest, violation), Infinity);
    const places = population.flatMap(({ violation }, place) => (violation === least ? [place] : []));
    // Calls that failed have no errors to go by.
    if (least === Infinity) return tabulate(count, () => random.pick(places));
    const cases = casesOf(places.map((place) => population[place]));
    const margins = cases.map((errors) => epsilon ?? medianDeviation(errors));
    const everyone = tabulate(places.length, (entrant) => entrant);
    const order = tabulate(cases.length, (k) => k);
    return tabulate(count, () => {
      let entrants = everyone;
      for (let turn = 0; turn < order.length && entrants.length > 1; turn++) {
        swapGenes(order, turn, random.integer(turn, order.length - 1));
        const errors = cases[order[turn]];
        const bar =
          entrants.reduce((best, entrant) => Math.min(best, errors[entrant]), Infinity) +
          margins[order[turn]];
        entrants = entrants.filter((entrant) => errors[entrant] <= bar);
      }
      return places[random.pick(entrants)];
    });
  });
}
