/** A descent has bottomed when the second half of its time brought less than this share of its records. */
const BOTTOMED = 0.05;
/** With more than this share, it is still going down too fast to be cut short. */
const STEEP = 0.25;
/** The share of the gains that count as the last ones, and the fewest that will do. */
const LATE_SHARE = 0.4;
const FEW_GAINS = 5;
/** Enough steps up that the smallest few are like the last gains. */
const RISES_KEPT = 60;
/** T₀, in barriers. A walker that may break constraints can go round barriers, and needs less. */
const HEAT = 1.2;
const PRICED_HEAT = 0.7;
/** Where scores come in whole steps, ties keep a walk moving, and it melts at about this share of a step. */
const MELTING_STEP = 0.55;
/** A descent that was cut short has no time to make up for heat: it gets none if a third of its records are recent. */
const HASTE = 3;
/** Under constraints it keeps this share, as the last violations are mended only with some heat. */
const LEAST_PRICED_LEISURE = 0.4;
/** Gains that are this many times all smaller ones belong to another level, as a penalty does beside a cost. */
const LEVEL_GAP = 30;

/** What a walk at T = 0 has seen. Its last gains are about the size of the barriers around it. */
export interface Descent {
  /** The sizes of its steps down, and of the latest steps up that it refused. */
  readonly gains: number[];
  readonly rises: number[];
  leastStep: number;
  /** When it set each record, and how many of those fell in the first half of its time. */
  readonly recordsAt: number[];
  earlyRecords: number;
}

export function newDescent(): Descent {
  return { gains: [], rises: [], leastStep: Infinity, recordsAt: [], earlyRecords: 0 };
}

export function noteStep(descent: Descent, ΔE: number): void {
  descent.leastStep = Math.min(descent.leastStep, Math.abs(ΔE));
  if (ΔE < 0) descent.gains.push(-ΔE);
  else if (descent.rises.push(ΔE) > RISES_KEPT) descent.rises.shift();
}

/** The share of the records that came in the second half of its time. */
function recentShare(descent: Descent, age: number): number {
  const { recordsAt } = descent;
  while (recordsAt[descent.earlyRecords] < age / 2) descent.earlyRecords++;
  return (recordsAt.length - descent.earlyRecords) / (recordsAt.length + 1);
}

/** Whether its records still come so fast that any heat would be wasted. */
export function isSteep(descent: Descent, age: number): boolean {
  return recentShare(descent, age) > STEEP;
}

export function hasBottomed(descent: Descent, age: number): boolean {
  return recentShare(descent, age) < BOTTOMED;
}

/** The gains by level, the greatest first. A few small gains are chance, and make no level. */
function levelsOf(gains: readonly number[]): number[][] {
  const sizes = Float64Array.from(gains).sort().reverse();
  const floors = sizes.filter((size, i) => size > LEVEL_GAP * sizes[i + 1] && sizes.length - i > FEW_GAINS);
  return [...floors, 0].map((floor, i) => gains.filter((gain) => gain >= floor && !(gain >= floors[i - 1])));
}

/** T₀ for each level of the score, the highest first. */
export function temperaturesAfter(descent: Descent, age: number, isPriced: boolean): number[] {
  const leisure = 1 - HASTE * recentShare(descent, age);
  const heat = isPriced ? PRICED_HEAT * Math.max(LEAST_PRICED_LEISURE, leisure) : HEAT * Math.max(0, leisure);
  return levelsOf(descent.gains).map((gains, level, levels) => {
    const late = gains.slice(-Math.max(FEW_GAINS, LATE_SHARE * gains.length));
    const isLowest = level === levels.length - 1;
    // A start that was good already shows few gains. The smallest steps up from it are of much the same size.
    const missing = isLowest ? Math.max(0, FEW_GAINS - late.length) : 0;
    const sizes = late.concat(descent.rises.toSorted((a, b) => a - b).slice(0, missing));
    const mean = sizes.reduce((sum, size) => sum + size / sizes.length, 0);
    const leastStep = isLowest ? descent.leastStep : gains.reduce((a, b) => Math.min(a, b));
    return heat * Math.max(0, mean - MELTING_STEP * leastStep);
  });
}
