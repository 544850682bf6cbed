import type { Goal, RawScore } from "../../core/members.js";
import { clamp } from "../../support/numbers.js";

const HEAT_GAIN = 0.1;
const SETTLING = 3;
const WEIGHT_GAIN = 0.002;
const STIFFEST = 30;

/** How much worse one score is than another, in each of its parts. */
export interface Rise {
  readonly cost: number;
  readonly violation: number;
}

/** A temperature for each part of a score. Each is 0 until a move has shown its scale. */
export interface Thermostat {
  cost: number;
  violation: number;
  /** A small rise in violation, as seen of late. */
  violationStep: number;
  samples: number;
  /** Nothing feasible is known, so only the violation counts. */
  ignoresCost: boolean;
}

export function newThermostat(ignoresCost: boolean): Thermostat {
  return { cost: 0, violation: 0, violationStep: 0, samples: 0, ignoresCost };
}

function gap(from: number, to: number): number {
  return from === to ? 0 : to - from;
}

export function riseBetween(from: RawScore<number>, to: RawScore<number>, goal: Goal): Rise {
  return {
    cost: goal === "minimize" ? gap(from.fitness, to.fitness) : gap(to.fitness, from.fitness),
    violation: gap(from.violation, to.violation),
  };
}

/** A rise in units of the temperature: a move passes Metropolis's test with probability e^−height. */
export function heightOf({ cost, violation }: Rise, heat: Thermostat): number {
  const ofViolation = violation && violation / heat.violation;
  if (heat.ignoresCost || !Number.isFinite(ofViolation)) return ofViolation;
  return ofViolation + (cost && cost / heat.cost);
}

/** Learns from one move, so that about the share `target` of the worse moves pass. */
export function regulate(heat: Thermostat, rise: Rise, target: number): void {
  const [cost, violation] = [Math.abs(rise.cost), Math.abs(rise.violation)];
  if (cost < Infinity) heat.cost ||= cost / 8;
  if (violation > 0 && violation < Infinity) {
    heat.violation ||= violation / 8;
    heat.violationStep = Math.min(1.01 * heat.violationStep || Infinity, violation);
  }
  const height = heightOf(rise, heat);
  if (!(height > 0 && height < Infinity)) return;
  const gain = Math.max(HEAT_GAIN * target, SETTLING / (30 + heat.samples++));
  const factor = Math.exp(Math.max(-0.5, gain * (1 - Math.exp(-height) / target)));
  if (!heat.ignoresCost) heat.cost *= factor;
  heat.violation *= factor;
}

/** Makes violation dearer while the walker is infeasible, and cheaper while it is not, so it keeps to the border. */
export function weigh(heat: Thermostat, isFeasible: boolean, moves: number): void {
  if (heat.ignoresCost) return;
  const next = heat.violation * Math.exp((isFeasible ? 1 : -1) * Math.min(0.2, WEIGHT_GAIN * moves));
  heat.violation = clamp(next, heat.violationStep / STIFFEST, heat.violationStep * 1e6);
}
