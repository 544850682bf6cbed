import type { Scored } from "../core/members.js";
import type { Operators } from "../core/strategy.js";
import { bestFirst } from "../support/lists.js";
import type { RunContext } from "./context.js";
import type { RunState } from "./run-state.js";

/** For the initial population, and to finish a generation that a checkpoint holds from another strategy. */
const KEEP_THE_BEST: Operators = {
  name: "random",
  populationSize: 0,
  childCount: 1,
  selection: () => [],
  reduction: (pool, count, { compare }) => bestFirst(pool, compare).slice(0, count),
};

/** The run's strategy at work: it keeps the strategy's state in the run, and the context up to date. */
export class RunningStrategy {
  constructor(
    private readonly run: RunState,
    private readonly context: RunContext,
  ) {}

  /** Whether a generation that a checkpoint holds can be finished by this strategy's operators. */
  get canTakeUpGeneration(): boolean {
    return this.hasStarted || this.run.algorithm.strategy.start === undefined;
  }

  /** Fills the slots for the next generation, and puts its sizes in the context. */
  nextOperators(isForeign: boolean): Operators {
    const { context } = this;
    const { strategy, populationSize, childCount, founderCount } = this.run.algorithm;
    this.refreshContext();
    if (context.generation === 0) {
      context.populationSize = populationSize(0, strategy.founders);
      context.childCount = founderCount(context.populationSize);
      return KEEP_THE_BEST;
    }
    const operators = isForeign ? KEEP_THE_BEST : strategy.operators(this.state(), context);
    context.populationSize = populationSize(
      context.generation,
      operators.populationSize || context.population.length,
    );
    const shortfall = context.populationSize - context.population.length;
    context.childCount = Math.max(childCount(context.populationSize, operators.childCount), shortfall);
    return operators;
  }

  /** Tells the strategy of a complete generation, if it was its own. */
  update(operators: Operators, children: readonly Scored[], repeats: readonly Scored[]): void {
    const { strategy } = this.run.algorithm;
    if (operators === KEEP_THE_BEST || !strategy.update) return;
    this.refreshContext();
    this.context.repeats = repeats;
    strategy.update(this.state(), children, this.context);
  }

  hasStalled(): boolean {
    if (!this.hasStarted) return false;
    this.refreshContext();
    return this.run.algorithm.strategy.hasStalled?.(this.state(), this.context) === true;
  }

  private get hasStarted(): boolean {
    return this.run.strategy?.key === this.run.algorithm.strategyKey;
  }

  /** A run resumed with another strategy starts that from the population. */
  private state(): object {
    const { run } = this;
    const { strategy, strategyKey } = run.algorithm;
    if (run.strategy?.key !== strategyKey)
      run.strategy = { key: strategyKey, state: strategy.start?.(this.context) ?? {} };
    return run.strategy.state;
  }

  /** Points the context at the start of the next generation. */
  private refreshContext(): void {
    const { context, run } = this;
    context.generation = run.generation + 1;
    context.evaluations = run.evaluations;
    context.population = run.population;
    context.leaders = run.leaders;
    context.isRanked = run.isRanked;
    context.budgetUsed = run.evaluations / run.algorithm.samples;
    context.noise = run.noise;
    context.labels = undefined;
    context.noted = undefined;
  }
}
