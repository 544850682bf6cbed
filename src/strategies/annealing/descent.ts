/** A descent has stalled when the second half of its time brought less than this share of its gains. */
const STALLED = 0.05;
const STEEP = 0.25;
/** The share of the gains that count as the last ones, and the fewest that will do. */
const LATE_SHARE = 0.4;
const FEW_GAINS = 5;
const RISES_KEPT = 60;
/** The first temperature, in barriers. */
const HEAT = 1.2;

/** What a walk that takes no step up has seen. Its last gains are about the size of the barriers around it. */
export interface Descent {
  /** By how much it beat its record each time, and when. */
  readonly gains: number[];
  readonly gainedAt: number[];
  /** How many of those fell in the first half of its time. */
  earlyGains: number;
  /** The latest steps up that it refused. */
  readonly rises: number[];
  leastStep: number;
}

export function newDescent(): Descent {
  return { gains: [], gainedAt: [], earlyGains: 0, rises: [], leastStep: Infinity };
}

export function noteTry(descent: Descent, energy: number, gain: number, age: number): void {
  descent.leastStep = Math.min(descent.leastStep, Math.abs(energy));
  if (energy > 0 && descent.rises.push(energy) > RISES_KEPT) descent.rises.shift();
  if (!(gain > 0 && gain < Infinity)) return;
  descent.gains.push(gain);
  descent.gainedAt.push(age);
}

/** The share of the gains that came in the second half of its time. */
function recentShare(descent: Descent, age: number): number {
  const { gainedAt } = descent;
  while (gainedAt[descent.earlyGains] < age / 2) descent.earlyGains++;
  return (gainedAt.length - descent.earlyGains) / (gainedAt.length + 1);
}

/** Whether its gains still come so fast that any heat would be wasted. */
export function isSteep(descent: Descent, age: number): boolean {
  return recentShare(descent, age) > STEEP;
}

/** A patient descent goes on for four times as long as its last gain took. */
export function hasBottomed(descent: Descent, age: number, isPatient: boolean): boolean {
  return isPatient ? 4 * (descent.gainedAt.at(-1) ?? 0) < age : recentShare(descent, age) < STALLED;
}

/** The temperature at which to begin cooling. */
export function heatAfter(descent: Descent, age: number): number {
  const { gains, rises, leastStep } = descent;
  const late = gains.slice(-Math.max(FEW_GAINS, LATE_SHARE * gains.length));
  // A start that was good already shows few gains. The smallest steps up from it are of much the same size.
  late.push(...rises.toSorted((a, b) => a - b).slice(0, Math.max(0, FEW_GAINS - late.length)));
  if (late.length === 0) return 0;
  const mean = late.reduce((sum, gain) => sum + gain / late.length, 0);
  // Where scores come in whole steps, the ties keep a walk moving, and it melts at about half a step.
  const barrier = Math.max(0, mean - 0.55 * leastStep);
  // A descent that was cut short has no time to make up for much heat.
  return HEAT * barrier * Math.max(0, 1 - 3 * recentShare(descent, age));
}
