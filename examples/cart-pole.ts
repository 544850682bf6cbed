// Balance a pole on a cart, in gusts of wind. No two episodes are alike, so one good score may be luck: shows
// `rescore`, `samples` and the `random` that each evaluation is given.
//   npx tsx examples/cart-pole.ts [--seed SEED]
import { createRandom, evolve, type Random, reals } from "chiasma";
import { readSeed } from "./support/command-line.js";

const STEPS = 500;
const SECONDS_A_STEP = 0.02;
const [GRAVITY, MASS, POLE_MASS, HALF_POLE, MAX_FORCE] = [9.8, 1.1, 0.1, 0.5, 10];

/** One episode, under a force that is linear in the state. Each step upright earns up to 1, most at mid-track. */
function episode([a, b, c, d]: readonly number[], random: Random): { reward: number; fell: boolean } {
  let [x, speed, angle, spin] = [random.real(-1, 1), 0, random.real(-0.1, 0.1), 0];
  let reward = 0;
  for (let step = 0; step < STEPS; step++) {
    if (Math.abs(x) > 2.4 || Math.abs(angle) > 0.4) return { reward, fell: true };
    const push = MAX_FORCE * Math.tanh(a * x + b * speed + c * angle + d * spin) + random.real(-5, 5);
    const [sin, cos] = [Math.sin(angle), Math.cos(angle)];
    const pull = (push + POLE_MASS * HALF_POLE * spin ** 2 * sin) / MASS;
    const tipping = (GRAVITY * sin - cos * pull) / (HALF_POLE * (4 / 3 - (POLE_MASS * cos ** 2) / MASS));
    speed += SECONDS_A_STEP * (pull - (POLE_MASS * HALF_POLE * tipping * cos) / MASS);
    spin += SECONDS_A_STEP * tipping;
    x += SECONDS_A_STEP * speed;
    angle += SECONDS_A_STEP * spin;
    reward += 1 - Math.abs(x) / 2.4;
  }
  return { reward, fell: false };
}

const { best } = evolve({
  encoding: reals(4, { min: -10, max: 10 }),
  maximize: (gains, { random }) => episode(gains, random).reward,
  rescore: true,
  // A rare fall must show in a mean, or a controller that usually does a little better would win.
  samples: 10,
  stop: { evaluations: 20_000 },
  seed: readSeed(),
});

const weather = createRandom("other weather");
const trials = Array.from({ length: 200 }, () => episode(best.value, weather));
const meanReward = trials.reduce((sum, { reward }) => sum + reward, 0) / trials.length;

console.log(`gains: ${best.value.map((gain) => gain.toFixed(2)).join(" ")}`);
console.log(`reward in the search: ${best.fitness.toFixed(1)} of ${STEPS}`);
console.log(`reward in new episodes: ${meanReward.toFixed(1)}`);
console.log(`falls: ${trials.filter(({ fell }) => fell).length} in ${trials.length}`);
