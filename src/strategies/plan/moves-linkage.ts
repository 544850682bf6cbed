import type { RawScore } from "../../core/members.js";
import { comparator } from "../../core/members.js";
import type { Problem, Strategy, StrategyContext } from "../../core/strategy.js";
import { spaceOf } from "../../operators/space.js";
import { sweepLength } from "../linkage/climber.js";
import type { Mixing } from "../linkage/mixing.js";
import { MOST_LINKED_GENES, optimalMixing } from "../linkage/mixing.js";
import type { Watched } from "../linkage/patience.js";
import { withPatience } from "../linkage/patience.js";
import type { Phase, Stage } from "../sequencer.js";

/** Linkage learning needs about this many sweeps, of one try for each change of one gene, to solve anything. */
const LEAST_SWEEPS = 90;
/** From this many evaluations for each pair of bits, it pays on rugged problems that have no clear blocks too. */
const AMPLE = 10;
/** The share of the budget left that a turn may take: less if it is ample, as annealing has a use for it too. */
const TRIAL_SHARE = 0.9;
const AMPLE_SHARE = 0.6;
/** Each child in flight has a climber, and this many waves of them are the least that can learn. */
const LEAST_WAVES = 10;
/** This many local optima show whether the genes form blocks: they do if so few vary on their own. */
const SAMPLE = 15;
const FREE_SHARE = 0.6;
/** Among more than this, a rare exception would part the genes of any block. */
const LARGEST_SAMPLE = 22;

/** A turn of the linkage GA. */
export interface LinkageTurn extends Stage {
  readonly leastAge: number;
  /** On trial, it must find blocks, and soon beat this score. */
  readonly toBeat: RawScore<number> | undefined;
}

function canAffordLinkage({ encoding, moves, inFlight, isNoisy }: Problem, left: number): boolean {
  const isPositional =
    !moves && !isNoisy && spaceOf(encoding)?.isPositional && (encoding.length ?? 1) <= MOST_LINKED_GENES;
  return (
    isPositional === true && left >= Math.max(LEAST_SWEEPS, LEAST_WAVES * inFlight) * sweepLength(encoding)
  );
}

function linkageTurn({ encoding, endsWhenStalled }: Problem, context: StrategyContext): LinkageTurn {
  const left = context.budgetLeft();
  const sweep = sweepLength(encoding);
  const isAmple = sweep === encoding.length && left >= AMPLE * sweep ** 2 && !endsWhenStalled;
  const { fitness, violation } = context.leaders[0];
  // Without clear blocks its gains come late. With no end in sight, its turns grow instead.
  const slowStart = isAmple && left < Infinity ? (AMPLE / 2) * sweep ** 2 : 0;
  return {
    budget: left * (isAmple ? AMPLE_SHARE : TRIAL_SHARE),
    leastAge: Math.max(LEAST_SWEEPS * sweep, context.budgetUsed / 2, slowStart),
    toBeat: isAmple ? undefined : { fitness, violation },
  };
}

/** Whether the first local optima show that the genes form no blocks, or none that it pays to exchange. */
function lacksBlocks({ pyramid }: Mixing): boolean {
  const count = pyramid[0]?.genomes.length ?? 0;
  if (count < SAMPLE || count > LARGEST_SAMPLE) return false;
  const { blocks, order } = pyramid[0].tree;
  return blocks > FREE_SHARE * order.length || (count > SAMPLE + 1 && pyramid.length === 1);
}

function linkageStrategy(problem: Problem, { leastAge, toBeat }: LinkageTurn): Strategy<Watched<Mixing>> {
  const strategy = withPatience(optimalMixing(problem, false), leastAge);
  const failsTrial = ({ search, age, best }: Watched<Mixing>, { goal }: StrategyContext): boolean =>
    toBeat !== undefined &&
    (lacksBlocks(search) || (age >= leastAge / 2 && comparator(goal)(best ?? toBeat, toBeat) >= 0));
  return {
    ...strategy,
    hasStalled: (state, context) => strategy.hasStalled?.(state, context) || failsTrial(state, context),
  };
}

export function linkagePhase(problem: Problem): Phase<LinkageTurn> {
  return {
    next: (_past, context) =>
      canAffordLinkage(problem, context.budgetLeft()) ? linkageTurn(problem, context) : undefined,
    strategyFor: (turn) => linkageStrategy(problem, turn),
  };
}
