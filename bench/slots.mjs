// What `keepBusy` costs for each evaluation, and gains in time, when calls take unequal times on a simulated clock.
//   node bench/slots.mjs [path/to/dist/index.js]
// Durations are log-normal with σ = 1 and a median of 1. Figures are medians of 5 seeds, after 2,000 evaluations.
import { pathToFileURL } from "node:url";

const { evolveAsync, reals } = await import(
  process.argv[2] ? pathToFileURL(process.argv[2]) : "../dist/index.js"
);

const sphere = (x) => x.reduce((sum, xi) => sum + (xi - 1) ** 2, 0);

async function simulate(slots, keepBusy, seed) {
  const running = [];
  let [now, calls, isOver] = [0, 0, false];
  async function minimize(x, { random }) {
    calls++;
    const due = now + Math.exp(random.gaussian());
    await new Promise((resolve) => running.push({ due, resolve }));
    return sphere(x);
  }
  const options = { encoding: reals(10, { min: -5, max: 5 }), stop: { evaluations: 2000 }, onWarning() {} };
  const run = evolveAsync({ ...options, minimize, concurrency: slots, keepBusy, seed }).finally(() => {
    isOver = true;
  });
  while (!isOver) {
    // The clock moves only once the library has started all that it is going to.
    for (let quiet = 0, seen = calls; quiet < 4; seen = calls) {
      await new Promise(setImmediate);
      quiet = seen === calls ? quiet + 1 : 0;
    }
    if (running.length === 0) continue;
    running.sort((a, b) => b.due - a.due);
    now = running.at(-1).due;
    running.pop().resolve();
  }
  return { best: (await run).best.fitness, time: now };
}

for (const [slots, keepBusy] of [
  [8, false],
  [8, true],
  [32, true],
  [128, true],
]) {
  const runs = [];
  for (let seed = 1; seed <= 5; seed++) runs.push(await simulate(slots, keepBusy, seed));
  const median = (key) => runs.map((run) => run[key]).sort((a, b) => a - b)[2];
  console.log(
    `${slots} slots${keepBusy ? ", keepBusy" : ""}: best ${median("best").toExponential(0)}, ` +
      `time ${median("time").toFixed(0)}`,
  );
}
