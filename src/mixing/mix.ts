import type { Context } from "../core/context.js";
import type { OperatorHooks } from "../core/operators.js";
import { checkOperator } from "../operators/check.js";
import { Wheel } from "../selection/wheel.js";
import { checkBoolean, checkFunction, checkNumber, checkOptions, refuse } from "../support/validate.js";
import { Scope } from "./scope.js";
import { SuccessRates } from "./success-rates.js";

/**
 * Options of {@link mixedCrossover} and {@link mixedMutation}.
 * @category Mixing
 */
export interface MixOptions {
  /** How often each operator is chosen, relative to the others. Default: all alike. */
  readonly weights?: readonly number[];
  /**
   * Multiplies each weight by the share of that operator's recent children that beat their parents. A tenth of
   * the choices still go by weight alone. Only a run's `crossover` and `mutation` learn. Default false.
   */
  readonly adaptive?: boolean;
  /** The key of its memory. Needed only for a second adaptive mix in a `repair`, or called by your own code. */
  readonly name?: string;
}

/** Whose each tally is, so that two mixes never learn in one by accident. */
const owners = new WeakMap<object, object>();

function readWeights(owner: string, given: unknown, count: number): number[] {
  const name = `${owner}: weights`;
  if (!Array.isArray(given) || given.length !== count)
    refuse(name, `${count} numbers, one for each operator`, given);
  const weights = Array.from(given, (weight, i) => checkNumber(`${name}[${i}]`, weight, 0));
  const largest = Math.max(...weights);
  if (largest === 0) refuse(name, "above 0 for at least one operator", given);
  return weights.map((weight) => weight / largest);
}

/** What mixes of crossovers and of mutations have in common: who is chosen, and their hooks. */
export class Mix<T extends OperatorHooks> {
  /** Those with a weight above 0. */
  readonly parts: readonly { readonly operator: T; readonly scope: Scope }[];
  readonly hooks: OperatorHooks;
  private readonly wheel: Wheel;
  private readonly rates: SuccessRates | undefined;
  private readonly name: string;

  constructor(owner: string, role: "crossover" | "mutation", given: readonly T[], options: MixOptions) {
    if (!Array.isArray(given) || given.length === 0)
      refuse(`${owner}: the operators`, `an array of at least one ${role}`, given);
    const operators: T[] = Array.from(given, (operator, i) =>
      checkFunction(`${owner}: operator ${i}`, operator),
    );
    checkOptions(`${owner}()`, options, ["weights", "adaptive", "name"]);
    const { name = owner, adaptive = false } = options;
    if (typeof name !== "string") refuse(`${owner}: name`, "a string", name);
    const weights = readWeights(owner, options.weights ?? operators.map(() => 1), operators.length);
    const inUse = weights.filter((weight) => weight > 0);

    // With the count in the key, a run resumed with more operators learns afresh.
    const key = `${name} of ${inUse.length}`;

    this.name = name;
    this.parts = operators.flatMap((operator, i) =>
      weights[i] > 0 ? [{ operator, scope: new Scope(`${name}[${i}].`) }] : [],
    );
    this.wheel = new Wheel(inUse);
    this.rates = checkBoolean(`${owner}: adaptive`, adaptive) ? new SuccessRates(key, inUse) : undefined;
    const learn: OperatorHooks["learn"] = (outcomes, context) => {
      this.rates?.learn(outcomes, context);
      for (const { operator, scope } of this.parts) scope.teach(operator, outcomes, context);
    };
    this.hooks = {
      check: (encoding) => {
        for (const [i, operator] of operators.entries())
          checkOperator(`${owner}: operator ${i}`, role, operator, encoding);
      },
      learn: adaptive || operators.some((operator) => operator.learn) ? learn : undefined,
    };
  }

  choose(context: Context): Mix<T>["parts"][number] {
    const { rates, parts } = this;
    if (rates === undefined) return parts[this.wheel.spin(context.random)];
    const tally = rates.tally(context);
    if (!owners.has(tally)) owners.set(tally, this);
    if (owners.get(tally) !== this) {
      throw new TypeError(`Two adaptive mixes in this run are called "${this.name}". Give one another name.`);
    }
    return parts[rates.choose(context)];
  }
}
