import { budgetOf } from "../checkpoint/format.js";
import type { Labels } from "../core/members.js";
import { comparator } from "../core/members.js";
import type { StrategyContext } from "../core/strategy.js";
import type { RunWitness } from "../core/witness.js";
import { RandomStream } from "../random/random.js";
import type { RunView } from "./algorithm.js";

/** The engine's own, writable view of its context. */
export type RunContext = { -readonly [Key in keyof StrategyContext]: StrategyContext[Key] } & {
  random: RandomStream;
  /** Those of the child being bred. */
  labels: Labels | undefined;
  noted: unknown;
  witness: RunWitness | undefined;
};

/** A run keeps to the plan that it began with. Once that is spent, it plans for the limit that it has now. */
function leftOf(used: number, planned: number, limit: number): number {
  return Math.max(0, (used < planned ? planned : limit) - used);
}

function budgetLeft(run: RunView): number {
  const { generation, evaluations } = run;
  const { settings, stop, islandCount, samples } = run.algorithm;
  const byCount = leftOf(evaluations, budgetOf(settings), stop.evaluations / islandCount);
  const generations = leftOf(generation, settings.generations ?? Infinity, stop.generations);
  const byTime =
    stop.seconds === Infinity ? Infinity : (evaluations * (stop.seconds - run.seconds)) / run.seconds || 0;
  return Math.max(0, Math.min(byCount, generations * settings.childCount * samples, byTime)) / samples;
}

export function createContext(run: RunView): RunContext {
  const { seed, encoding, criterion, stop } = run.algorithm;
  const context: RunContext = {
    random: RandomStream.seeded(seed),
    generation: 0,
    evaluations: 0,
    population: [],
    populationSize: 0,
    childCount: 0,
    leaders: [],
    isRanked: false,
    encoding,
    goal: criterion.goal,
    compare: comparator(criterion.goal),
    memory: run.memory,
    labels: undefined,
    label: (key, value) => {
      context.labels = { ...context.labels, [key]: value };
    },
    secondsLeft: () => (stop.seconds === Infinity ? Infinity : stop.seconds - run.seconds),
    budgetUsed: 0,
    budgetLeft: () => budgetLeft(run),
    repeats: [],
    noise: undefined,
    noted: undefined,
    note: (data) => {
      context.noted = data;
    },
    isParent: (member) => member.birth < context.generation,
    mated: [],
    witness: undefined,
  };
  context.witness = run.algorithm.watch?.witnessOf(context);
  context.origins = run.algorithm.originsIn?.(context);
  return context;
}
