import { type EvaluationContext, real, record } from "chiasma";

export const QUEUE = "cruise-control";
/** Change it whenever `drive` changes, and a worker that was not restarted takes no job. */
export const PROBLEM = "gusts v1";

export const encoding = record({
  proportional: real({ min: 0.01, max: 10, log: true }),
  integral: real({ min: 0.001, max: 10, log: true }),
});

type Gains = Readonly<Record<"proportional" | "integral", number>>;

/** Drives a simulated car through gusts with a noisy speedometer. Missing the set speed costs; so does jerking. */
export function drive({ proportional, integral }: Gains, { random }: EvaluationContext): number {
  const [steps, seconds, target] = [20_000, 0.05, 25];
  let [speed, wind, throttle, backlog, cost] = [target, 0, 0, 0, 0];
  for (let step = 0; step < steps; step++) {
    const error = target - speed + 0.05 * random.gaussian();
    backlog += error * seconds;
    const wanted = Math.max(-3, Math.min(3, proportional * error + integral * backlog));
    cost += (target - speed) ** 2 + (wanted - throttle) ** 2;
    throttle = wanted;
    wind = 0.99 * wind + 0.05 * random.gaussian();
    speed += (throttle + wind - 0.02 * speed) * seconds;
  }
  return cost / steps;
}
