import type { Context } from "../../core/context.js";
import type { AnyEncoding } from "../../core/encoding.js";
import type { Member } from "../../core/members.js";
import type { Crossover } from "../../core/operators.js";
import { drawLeader, drawScale } from "../../crossover/real/differential.js";
import { type Field, type Row, rowOf } from "../../encodings/record/fields.js";
import { fieldCrossover, fieldMutation } from "../../encodings/record/operators.js";
import { mixedCrossover } from "../../mixing/mixed.js";
import { ownParentReduction } from "../../reduction/own-parent.js";
import { tournamentsOf } from "../../selection/tournament.js";
import { clamp } from "../../support/numbers.js";
import type { Tuning } from "./types.js";

const LEAST_SIZE = 8;
const LARGEST_SIZE = 40;
/** With this many evaluations for each member, it pays to keep the population spread. */
const PATIENT_EVALUATIONS = 40;

type TuningOf = (encoding: AnyEncoding) => Tuning<unknown> | undefined;
type Step = NonNullable<Tuning<Row>["step"]>;

/** Numbers move together by one factor. Any other field takes the leader's value with that probability. */
function stepOf(fields: readonly Field[], tuningOf: TuningOf): Step {
  const steps = fields.map(({ encoding }) => tuningOf(encoding)?.step);
  return ([x, leader, b, c], factor, context) =>
    rowOf(fields, ({ key, scope }, i) => {
      const step = steps[i];
      if (step === undefined) return context.random.chance(factor) ? leader[key] : x[key];
      return step([x[key], leader[key], b[key], c[key]], factor, scope.enter(context));
    });
}

function stepCrossover(step: Step): Crossover<Row> {
  const cross = ([x, b, c]: readonly Member<Row>[], context: Context): Row[] => [
    step([x.genome, drawLeader(x, context).genome, b.genome, c.genome], drawScale(context.random), context),
  ];
  return Object.assign(cross, { parentCount: 3, childCount: 1 });
}

/** The field with the mutation that its encoding has in a population of its own. */
function withTunedMutation(field: Field, tuningOf: TuningOf): Field {
  const { encoding } = field;
  const mutation = tuningOf(encoding)?.operators(LARGEST_SIZE, Infinity).mutation ?? encoding.mutation;
  return { ...field, encoding: { ...encoding, mutation } };
}

/** A small, greedy population for a small budget, and a spread one when there is time and the genes are numbers. */
export function recordTuning(fields: readonly Field[], tuningOf: TuningOf): Tuning<Row> {
  const step = stepOf(fields, tuningOf);
  // Bit strings, permutations and the like: they improve a move at a time, so a spread population is slow.
  const structures = fields.filter(({ encoding }) => encoding.length !== 1 && !tuningOf(encoding)?.step);
  return {
    populationSize: (budget, isLimit) => {
      const affordable = structures.map(
        ({ encoding }) => tuningOf(encoding)?.populationSize(budget, isLimit) ?? Infinity,
      );
      return clamp(Math.min(Math.round(0.8 * Math.sqrt(budget)), ...affordable), LEAST_SIZE, LARGEST_SIZE);
    },
    operators: (populationSize, budget) => {
      const hasTime = populationSize <= 1.5 * LARGEST_SIZE && budget >= PATIENT_EVALUATIONS * populationSize;
      const crossovers = [fieldCrossover(fields), stepCrossover(step)];
      return {
        crossover: mixedCrossover(crossovers, { adaptive: true, name: "defaults.steps" }),
        mutation: fieldMutation(fields.map((field) => withTunedMutation(field, tuningOf))),
        ...(hasTime && structures.length === 0
          ? { mutationRate: 0.3, reduction: ownParentReduction("child") }
          : { mutationRate: 0.5, selection: tournamentsOf(4) }),
      };
    },
    step: structures.length === 0 ? step : undefined,
  };
}
