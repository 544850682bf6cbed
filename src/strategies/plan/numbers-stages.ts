import type { Problem, Strategy } from "../../core/strategy.js";
import { clamp } from "../../support/numbers.js";
import type { CmaSettings } from "../cma-es/search.js";
import { CmaStarts, NARROW_STEP, WIDE_STEP } from "../cma-es/starts.js";
import type { CoordinateSettings } from "../coordinates/coordinate-search.js";
import { coordinateSearch } from "../coordinates/coordinate-search.js";
import type { ShadeSettings } from "../differential/search.js";
import { shadeSearch } from "../differential/search.js";
import type { Box } from "../numbers/box.js";
import type { WithFindings } from "../numbers/findings.js";
import { withFindings } from "../numbers/findings.js";
import type { QuasiNewtonSettings } from "../quasi-newton/search.js";
import { quasiNewtonSearch } from "../quasi-newton/search.js";
import type { Phase } from "../sequencer.js";
import type { Kind, KindOfStage, Situation } from "./numbers-choice.js";
import { chooseKind, isRace, tallyOf, USUAL_COST } from "./numbers-choice.js";

// How each kind of stage is set, and how long it lasts. Unless it says otherwise, a figure is in evaluations for each
// number.

/** A long stage is this many times the usual cost of CMA-ES. */
const LONG = 5 * USUAL_COST;
/** L-BFGS may always take this much, as CMA-ES would do little with a part of it. */
const LEAST_FOR_GRADIENTS = 200;
/** Each wide restart has this many times the samples of the one before. With no `stop`, its time counts for more. */
const GROWTH = { usual: 5, withNoStop: 2 };
/** The least turn in a race. Later turns are this share of the run so far. */
const TURNS: Partial<Record<Kind, number>> = { firstCma: 100, sweeps: 40, cmaFromBest: 15 };
const TURN_SHARE = 1 / 4;
/** How long coordinate search may go without a gain. Once the numbers prove independent, nothing else would do better. */
const PATIENCE = {
  trial: { shareOfLeft: 1 / 3, least: 200, most: 2000 },
  sweeps: { shareOfLeft: 1 / 30, least: 20, most: 100 },
};
/** The most that a stage takes of what is left, so that the others still get their turn. */
const MOST_OF_LEFT = {
  trial: 1 / 2,
  sweeps: 1 / 4,
  quasiNewton: 1 / 2,
  differential: 0.85,
  namedPopulation: 0.6,
  // Along a constraint CMA-ES may creep for ever, so it gets little beyond the time in which ε falls.
  relaxing: 1 / 2,
  constrainedCma: 1 / 10,
};

type Settings =
  | ({ readonly kind: "trial" | "sweeps" } & CoordinateSettings)
  | ({ readonly kind: "quasiNewton" | "multistart" } & QuasiNewtonSettings)
  | ({ readonly kind: "differential" } & ShadeSettings)
  | ({ readonly kind: "firstCma" | "cmaFromBest" | "wideCma" } & CmaSettings);

type PlannedStage = Settings &
  KindOfStage & {
    /** The start for CMA-ES that the first population called for, if it was no mere draw. */
    readonly warmStart: CmaSettings | undefined;
  };

export type NumbersStage = PlannedStage & WithFindings;

function coordinateSettings(
  kind: "trial" | "sweeps",
  isWarm: boolean,
  situation: Situation,
): CoordinateSettings {
  const { problem, box, tally, context } = situation;
  const [n, left] = [box.sides.length, context.budgetLeft()];
  const { shareOfLeft, least, most } = PATIENCE[kind];
  const isOpening = !tally.firstCma && !tally.differential;
  // Two numbers among many are seldom merged, so even a trial may be creeping along a valley unawares.
  const trial = clamp(MOST_OF_LEFT.trial * left, USUAL_COST * n, LONG * n);
  const later = Math.min(MOST_OF_LEFT.sweeps * left, Math.max(USUAL_COST * n, context.budgetUsed));
  return {
    budget: kind === "trial" ? trial : isOpening ? left : later,
    patience: problem.endsWhenStalled ? least : clamp((shareOfLeft * left) / n, least, most),
    firstStep: isOpening && !isWarm ? WIDE_STEP : NARROW_STEP,
    needsIndependence: kind === "trial",
    childCount: Math.max(problem.leastChildren, problem.inFlight >> 1),
  };
}

function shadeSettings({ box, past, findings, context }: Situation): ShadeSettings {
  const [n, isFirst] = [box.sides.length, past.length === 0];
  const wanted = isFirst ? USUAL_COST * n : Math.max(LONG * n, context.budgetUsed);
  // A short run under constraints gains more from a slower convergence than from refining its end.
  const share = isFirst && findings.isConstrained ? 1 : MOST_OF_LEFT.differential;
  return { budget: Math.min(share * context.budgetLeft(), wanted), keepsMembers: isFirst };
}

/** A start of CMA-ES, with a limit where another method must have its turn. */
function limited(start: CmaSettings, { problem, box, past, findings, context }: Situation): CmaSettings {
  const [n, left] = [box.sides.length, context.budgetLeft()];
  if (problem.isNoisy) return start;
  if (!findings.isConstrained) {
    const isNamed = past.length === 0 && problem.populationSize !== undefined;
    return isNamed ? { ...start, budget: MOST_OF_LEFT.namedPopulation * left } : start;
  }
  if (MOST_OF_LEFT.relaxing * left < USUAL_COST * n) return start;
  const relaxedFor = Math.min(start.relaxedFor, MOST_OF_LEFT.relaxing * left);
  const budget = Math.max(relaxedFor, Math.min(MOST_OF_LEFT.constrainedCma * left, LONG * n));
  return { ...start, relaxedFor, budget };
}

export function numbersStages(box: Box, problem: Problem): Phase<NumbersStage> {
  const starts = new CmaStarts(problem, box);
  const n = box.sides.length;
  const growth = problem.endsWhenStalled ? GROWTH.withNoStop : GROWTH.usual;

  function settingsFor(kind: Kind, warmStart: CmaSettings | undefined, situation: Situation): Settings {
    const { context, tally } = situation;
    const gradientBudget = clamp(
      MOST_OF_LEFT.quasiNewton * context.budgetLeft(),
      LEAST_FOR_GRADIENTS * n,
      LONG * n,
    );
    switch (kind) {
      case "trial":
      case "sweeps":
        return { kind, ...coordinateSettings(kind, warmStart !== undefined, situation) };
      case "quasiNewton":
        return { kind, budget: gradientBudget, from: warmStart || tally.firstCma ? "best" : "centre" };
      case "multistart":
        return { kind, budget: gradientBudget, from: "draws" };
      case "differential":
        return { kind, ...shadeSettings(situation) };
      case "firstCma":
        return { kind, ...limited(warmStart ?? starts.wide(1, context), situation) };
      case "cmaFromBest":
        return { kind, ...limited(starts.fromBest(context), situation) };
      case "wideCma":
        return {
          kind,
          ...limited(starts.wide(growth ** (1 + (tally.wideCma?.count ?? 0)), context), situation),
        };
    }
  }

  function strategyFor(stage: Settings): Strategy {
    switch (stage.kind) {
      case "trial":
      case "sweeps":
        return coordinateSearch(box, stage);
      case "quasiNewton":
      case "multistart":
        return quasiNewtonSearch(problem, box, stage);
      case "differential":
        return shadeSearch(problem, box, stage);
      default:
        return starts.strategyFor(stage);
    }
  }

  return withFindings<PlannedStage>(problem, box, {
    founders: Math.max(2, problem.leastChildren, problem.inFlight),
    next(past, context, findings) {
      const situation = { problem, box, past, tally: tallyOf(past), findings, context };
      const kind = chooseKind(situation);
      const warmStart = past.length === 0 ? starts.warm(context) : past[past.length - 1].stage.warmStart;
      const settings = settingsFor(kind, warmStart, situation);
      const turn = past.length > 0 && isRace(situation) && TURNS[kind];
      const budget = turn ? Math.max(turn * n, TURN_SHARE * context.budgetUsed) : settings.budget;
      return { ...settings, budget, warmStart, tally: situation.tally, before: context.leaders[0].fitness };
    },
    strategyFor,
    showsIndependence: ({ kind }) => kind === "trial",
  });
}
