import type { Goal, RawScore } from "../core/members.js";
import { checkChoice, isList, refuse } from "../support/validate.js";

/** A member's objectives, each turned so that lower is better. */
export type Costs = readonly number[];

export function readGoals(goals: unknown): Goal[] {
  if (!Array.isArray(goals) || goals.length === 0)
    refuse("goals", `a list of "minimize" or "maximize"`, goals);
  return Array.from(goals, (goal, k) => checkChoice(`goals[${k}]`, goal, ["minimize", "maximize"]));
}

/** A copy of a list of `count` scores, or undefined for anything else. */
export function readScores(fitness: unknown, count: number): number[] | undefined {
  if (!isList(fitness) || fitness.length !== count) return undefined;
  // Array.from would box each number, and slow every comparison.
  const scores: number[] = [];
  for (const score of fitness) {
    if (typeof score !== "number" || Number.isNaN(score)) return undefined;
    scores.push(score);
  }
  return scores;
}

export function toCosts(fitness: RawScore["fitness"], goals: readonly Goal[]): Costs {
  const scores = fitness as readonly number[];
  if (!goals.includes("maximize")) return scores;
  const costs = scores.slice();
  for (let k = 0; k < costs.length; k++) if (goals[k] === "maximize") costs[k] = -costs[k];
  return costs;
}

/** The least and the greatest finite cost in one objective; Infinity and −Infinity if there is none. */
export function rangeOf(points: readonly Costs[], k: number): [low: number, high: number] {
  let low = Infinity;
  let high = -Infinity;
  for (let index = 0; index < points.length; index++) {
    const cost = points[index][k];
    if (cost < low && cost > -Infinity) low = cost;
    if (cost > high && cost < Infinity) high = cost;
  }
  return [low, high];
}

/** Whether `a` is nowhere worse than `b`. */
export function covers(a: Costs, b: Costs): boolean {
  for (let k = 0; k < a.length; k++) if (a[k] > b[k]) return false;
  return true;
}

export function dominates(a: Costs, b: Costs): boolean {
  return covers(a, b) && !covers(b, a);
}
