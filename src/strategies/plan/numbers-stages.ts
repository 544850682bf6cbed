import type { Problem, StrategyContext } from "../../core/strategy.js";
import { clamp } from "../../support/numbers.js";
import { Descents } from "../cma-es/restarts.js";
import type { Descent } from "../cma-es/search.js";
import type { Sweeps } from "../coordinates/coordinate-search.js";
import { coordinateSearch } from "../coordinates/coordinate-search.js";
import type { Epoch } from "../differential/epoch.js";
import { differentialEpoch } from "../differential/epoch.js";
import type { Box } from "../numbers/box.js";
import { foundersOf, negligibleGain } from "../numbers/founders.js";
import { areAlike, fruitlessStages } from "../numbers/progress.js";
import type { PastStage, Phase } from "../sequencer.js";
import type { Kind, KindOfStage } from "./numbers-choice.js";
import { chooseKind, isRace, USUAL_DESCENT } from "./numbers-choice.js";

/** Each wide restart has this many times the samples of the one before. */
const GROWTH = 5;
/** The least turn in a race, in evaluations for each number. */
const TURNS: Partial<Record<Kind, number>> = { first: 100, sweeps: 40, fromBest: 15 };
/** Stages in a row with no gain, after which a run with no `stop` ends. */
const FRUITLESS_STAGES = 3;

type Settings =
  | ({ readonly kind: "sweeps" } & Sweeps)
  | ({ readonly kind: "differential" } & Epoch)
  | ({ readonly kind: Exclude<Kind, "sweeps" | "differential"> } & Descent);
export type NumbersStage = Settings & KindOfStage;
type Past = readonly PastStage<NumbersStage>[];

/** How long each kind of stage lasts, and how it is set. */
export function numbersStages(box: Box, problem: Problem): Phase<NumbersStage> {
  const descents = new Descents(problem, box);
  const forEach = box.sides.length;
  // With no `stop`, the time that a restart takes counts for more.
  const growth = problem.endsWhenStalled ? 2 : GROWTH;
  const usual = USUAL_DESCENT * forEach;

  function settingsFor(kind: Kind, past: Past, context: StrategyContext): Settings {
    const { isConstrained, isWarm } = foundersOf(box, context);
    const left = context.budgetLeft();
    const isFirst = past.length === 0;
    if (kind === "sweeps") {
      const isOpening = past.every(({ stage }) => stage.kind === kind);
      const firstStep = isOpening && !isWarm ? 0.2 : 0.02;
      // Once the genes have proved independent, no other search would do better.
      const spare = problem.endsWhenStalled ? 0 : left / forEach;
      const patience = isFirst ? clamp(spare / 3, 200, 2000) : clamp(spare / 30, 20, 100);
      // Two genes among many are seldom merged, so even the first sweeps may be creeping along a valley unawares.
      const trial = clamp(left / 2, usual, 5 * usual);
      const later = isOpening ? left : Math.min(left / 4, Math.max(usual, context.budgetUsed));
      return { kind, firstStep, patience, budget: isFirst ? trial : later, needsIndependence: isFirst };
    }
    if (kind === "differential") {
      const wanted = isFirst ? usual : Math.max(5 * usual, context.budgetUsed);
      return { kind, budget: Math.min(0.85 * left, wanted), keepsMembers: isFirst };
    }
    const widenings = 1 + past.filter(({ stage }) => stage.kind === "wide").length;
    const descent = kind === "wide" ? descents.wide(growth ** widenings, context) : descents[kind](context);
    // Along a constraint CMA-ES may creep for ever, and differential evolution must have its turn.
    if (!isConstrained || problem.isNoisy || left < 2 * usual) return { kind, ...descent };
    const relaxedFor = Math.min(descent.relaxedFor, left / 2);
    return {
      kind,
      ...descent,
      relaxedFor,
      budget: Math.max(relaxedFor, Math.min(left / 10, 5 * usual)),
    };
  }

  return {
    founders: Math.max(2, problem.leastChildren, problem.inFlight),
    next(past, context) {
      const kind = chooseKind(past, box, problem, context);
      const stage = { ...settingsFor(kind, past, context), before: context.leaders[0].fitness };
      const turn = past.length > 0 && isRace(box, context) && TURNS[kind];
      return turn ? { ...stage, budget: Math.max(turn * forEach, context.budgetUsed / 4) } : stage;
    },
    strategyFor(stage) {
      if (stage.kind === "sweeps") return coordinateSearch(problem, box, stage);
      if (stage.kind === "differential") return differentialEpoch(problem, box, stage);
      return descents.strategyFor(stage);
    },
    isDone(past, context) {
      const margin = negligibleGain(box, context);
      const fruitless = fruitlessStages(past, margin);
      const { stage, best } = past[past.length - 1];
      // Two searches from different starts have found the same optimum.
      const isConfirmed =
        (stage.kind === "first" || stage.kind === "wide") && areAlike(best, context.leaders[0], margin);
      return fruitless >= (isConfirmed ? 1 : FRUITLESS_STAGES);
    },
  };
}
