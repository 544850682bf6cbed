import type { Problem, Strategy, StrategyContext } from "../../core/strategy.js";
import { Descents, hasGoodStart } from "../cma-es/restarts.js";
import type { Descent } from "../cma-es/search.js";
import type { Sweeps } from "../coordinate-search.js";
import { coordinateSearch } from "../coordinate-search.js";
import type { Epoch } from "../differential-evolution.js";
import { differentialEpoch } from "../differential-evolution.js";
import type { Box } from "../numbers/box.js";
import { boxOf } from "../numbers/box.js";
import { hasSearchedEnough } from "../numbers/progress.js";
import type { PastStage } from "./stages.js";
import { inStages } from "./stages.js";

type NumbersStage =
  | ({ readonly kind: "sweeps"; readonly isWarm?: boolean } & Sweeps)
  | ({ readonly kind: "wide" | "narrow" | "fromBest" } & Descent)
  | ({ readonly kind: "differential" } & Epoch);

type Past = readonly PastStage<NumbersStage>[];

function isForNumbers(box: Box, problem: Problem): boolean {
  return problem.encoding.space?.vector?.isWhole === true && box.sides.some(({ grain }) => grain === 0);
}

/** The plan for a space of numbers, if this is one. */
export function planForNumbers(problem: Problem): Strategy | undefined {
  const box = problem.moves ? undefined : boxOf(problem);
  if (!box || !isForNumbers(box, problem)) return undefined;
  const n = box.sides.length;
  const descents = new Descents(problem, box);

  function next(past: Past, context: StrategyContext): NumbersStage {
    const left = context.evaluationsLeft();
    const of = (kind: NumbersStage["kind"]): Past => past.filter(({ stage }) => stage.kind === kind);
    const spentOn = (kind: NumbersStage["kind"]): number =>
      of(kind).reduce((sum, { evaluations }) => sum + evaluations, 0);
    const wide = (): NumbersStage => ({ kind: "wide", ...descents.wide(5 ** of("wide").length, context) });
    const fromBest: NumbersStage = { kind: "fromBest", ...descents.fromBest() };
    const isWarm =
      past.length === 0 ? hasGoodStart(context) : past[0].stage.kind === "sweeps" && past[0].stage.isWarm;

    if (problem.isNoisy) return past.length === 0 && isWarm ? fromBest : wide();
    const isConstrained =
      of("differential").length > 0 || context.population.some(({ violation }) => violation > 0);
    if (past.length === 0) {
      if (isConstrained) return { kind: "differential", evaluations: left * 0.8, keepsMembers: true };
      if (n > 100) return { kind: "sweeps", evaluations: Infinity, patience: 30, needsIndependence: false };
      if (problem.busySlots > 0) return isWarm ? fromBest : wide();
      return { kind: "sweeps", evaluations: Infinity, patience: 100, needsIndependence: true, isWarm };
    }
    if (past[0].stage.kind === "differential")
      return past.at(-1)?.stage.kind === "differential" || left < 500 * n
        ? fromBest
        : { kind: "differential", evaluations: left * 0.8, keepsMembers: false };
    if (past.length === 1) return isWarm ? fromBest : wide();
    if (left < 40 * n && past.at(-1)?.stage.kind !== "fromBest") return fromBest;
    if (of("sweeps").length === 1)
      return { kind: "sweeps", evaluations: left / 4, patience: 20, needsIndependence: false };
    return (spentOn("narrow") < 0.5 * spentOn("wide") && of("wide").length > 1) ||
      (of("wide").length > 1 && left < 300 * n)
      ? { kind: "narrow", ...descents.narrow(context) }
      : wide();
  }

  return inStages<NumbersStage>({
    name: "numbers",
    founders: Math.max(2, problem.leastChildren, problem.busySlots),
    next,
    strategyFor(stage) {
      if (stage.kind === "sweeps") return coordinateSearch(problem, box, stage);
      return stage.kind === "differential"
        ? differentialEpoch(problem, box, stage)
        : descents.strategyFor(stage);
    },
    isDone: (past) => hasSearchedEnough(past, 3),
  });
}
