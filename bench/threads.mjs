// What two threads gain, what a job costs, how many threads one coordinator could feed, and how busy they are kept.
// It measures wall time, so it needs two idle cores.   node bench/threads.mjs [speed] [arrays] [busy] [sweep] [job]
import { existsSync, readFileSync } from "node:fs";
import { isMainThread } from "node:worker_threads";
import { evolve, evolveAsync, islandModel, reals, record } from "chiasma";
import { workerPool } from "chiasma/node";

const ROUNDS = 3;
const SCHEDULER_STATS = "/proc/thread-self/schedstat";

/** A fixed amount of arithmetic. Spinning on the clock would flatter threads that share a core. */
function costly(x, steps) {
  let noise = 0.5;
  for (let step = 0; step < steps; step++) noise = 3.9 * noise * (1 - noise);
  return x.reduce((sum, xi) => sum + xi * xi, 1e-300 * noise);
}

/** Its time goes on reading the array, so it shows how the array is laid out. */
function pairwise(x, passes) {
  let sum = 0;
  for (let pass = 0; pass < passes; pass++) {
    const shift = 1 + (pass % 999);
    for (let i = shift; i < x.length; i++) sum += x[i] * x[i - shift];
  }
  return sum;
}

/** Sleeps, so that many threads fit on two cores: mostly for 10 ms, and one time in ten for 150. */
function unequal(x, random) {
  const startedAt = performance.now();
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, random.chance(0.1) ? 150 : 10);
  return { fitness: costly(x, 0), details: performance.now() - startedAt };
}

function score(value, { steps, passes, isNested, isUnequal }, context) {
  if (isUnequal) return unequal(value, context.random);
  return passes ? pairwise(isNested ? value.x : value, passes) : costly(value, steps);
}

function optionsOf(data) {
  const { evaluations, populationSize, interval, passes, isNested } = data;
  const x = reals(passes ? 1000 : 30, { min: -5, max: 5 });
  return {
    encoding: isNested ? record({ x }) : x,
    minimize: (value) => score(value, data),
    populationSize,
    // Classic operators, so that breeding 1,000 genes stays a small part of the time.
    mutationRate: passes && 0.001,
    islands: interval && islandModel({ count: 4, interval }),
    stop: { evaluations },
    seed: 1,
  };
}

// The threads load this same file.
export default import.meta.url.endsWith("?islands")
  ? optionsOf
  : (value, context) => score(value, context.data, context);

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const rounded = (value) => Number(value.toPrecision(3));

/** Milliseconds that this thread has worked: CPU time on Linux, else the time that it has not been waiting. */
const busy = () =>
  existsSync(SCHEDULER_STATS)
    ? Number.parseInt(readFileSync(SCHEDULER_STATS, "utf8"), 10) / 1e6
    : performance.eventLoopUtilization().active;

async function time(run) {
  const [startedAt, busyBefore] = [performance.now(), busy()];
  const result = await run();
  return { wall: performance.now() - startedAt, busy: busy() - busyBefore, result };
}

async function stepsPerMillisecond() {
  const times = [];
  for (let i = 0; i < 200; i++) times.push((await time(() => costly([], 200_000))).wall);
  return 200_000 / median(times);
}

/** One thread against two, taking turns. The pool's start-up is measured apart. */
async function race(data) {
  const options = optionsOf(data);
  const pool = workerPool(`${import.meta.url}${data.interval ? "?islands" : ""}`, { threads: 2, data });
  const threaded = { ...options, [data.interval ? "islandWorkers" : "minimize"]: pool };
  await evolveAsync({ ...threaded, stop: { evaluations: data.evaluations / 2 } });
  const rounds = [];
  for (let round = 0; round < ROUNDS; round++) {
    const [one, two] = [await time(() => evolve(options)), await time(() => evolveAsync(threaded))];
    if (JSON.stringify(one.result) !== JSON.stringify(two.result)) throw new Error("The results differ.");
    rounds.push({ one, two });
  }
  await pool.close();
  const { evaluations, generations } = rounds[0].one.result;
  const each = (pick) => (1000 * median(rounds.map(pick))) / evaluations;
  return {
    "evaluations a generation": Math.round(evaluations / generations),
    "one thread, µs each": rounded(each(({ one }) => one.wall)),
    "speed-up": rounded(median(rounds.map(({ one, two }) => one.wall / two.wall))),
    "coordinator, µs each": rounded(each(({ two }) => two.busy)),
    "threads it could feed": Math.floor(each(({ one }) => one.busy) / each(({ two }) => two.busy)),
  };
}

/** With one child a generation, every evaluation is a job of its own. */
async function jobCost() {
  const pool = workerPool(import.meta.url, { threads: 1, data: { steps: 0 } });
  const options = { ...optionsOf({ steps: 0, evaluations: 5000, populationSize: 10 }), childCount: 1 };
  const startUp = await time(() => evolveAsync({ ...options, minimize: pool, stop: { evaluations: 1 } }));
  const costs = [];
  for (let round = 0; round < ROUNDS; round++) {
    const here = await time(() => evolve(options));
    const there = await time(() => evolveAsync({ ...options, minimize: pool }));
    costs.push((1000 * (there.wall - here.wall)) / there.result.evaluations);
  }
  await pool.close();
  console.log(
    `A thread starts in ${rounded(startUp.wall)} ms. A job's round trip: ${rounded(median(costs))} µs.`,
  );
}

/** The share of the threads' time that is spent in the objective. */
async function busyShare() {
  const table = {};
  for (const threads of [4, 16]) {
    const pool = workerPool(import.meta.url, { threads, data: { isUnequal: true } });
    const options = { ...optionsOf({}), minimize: pool };
    await evolveAsync({ ...options, keepBusy: true, stop: { evaluations: 100 * threads } });
    for (const keepBusy of [false, true]) {
      let working = 0;
      const onEvaluation = ({ details }) => {
        working += details;
      };
      const { wall, result } = await time(() =>
        evolveAsync({ ...options, keepBusy, onEvaluation, stop: { seconds: 6 } }),
      );
      table[`${threads} threads${keepBusy ? ", keepBusy" : ""}`] = {
        "busy, %": rounded((100 * working) / (threads * wall)),
        evaluations: result.evaluations,
      };
    }
    await pool.close();
  }
  console.log("Calls of unequal length, for 6 s. The target with keepBusy is 90% busy.");
  console.table(table);
}

async function arrays() {
  const data = { passes: Number(process.env.PASSES ?? 999), evaluations: 2000, populationSize: 100 };
  console.log("An objective that reads 1,000 reals in a tight loop. The target is a speed-up of 1.7.");
  console.table({ "an array": await race(data), "in a record": await race({ ...data, isNested: true }) });
}

async function speedUp() {
  const millisecond = await stepsPerMillisecond();
  console.log("Two threads against one, 30 reals. The target for a 1 ms objective is a speed-up of 1.7.");
  // The compiler's own threads take a share of two cores, which shows in a short run.
  const table = {};
  for (const evaluations of [1600, 6400]) {
    const slow = { steps: Math.round(millisecond), evaluations };
    table[`1 ms × ${evaluations}, default settings`] = await race(slow);
    table[`1 ms × ${evaluations}, population 100`] = await race({ ...slow, populationSize: 100 });
    table[`1 ms × ${evaluations}, 4 islands of 20, interval 10`] = await race({
      ...slow,
      populationSize: 20,
      interval: 10,
    });
  }
  console.table({
    ...table,
    "20 µs, 4 islands of 100, interval 50": await race({
      steps: Math.round(millisecond / 50),
      evaluations: 40_400,
      populationSize: 100,
      interval: 50,
    }),
  });
}

async function sweepCosts() {
  const millisecond = await stepsPerMillisecond();
  const sweep = {};
  for (const microseconds of [2, 5, 10, 20, 50, 100, 200]) {
    const steps = Math.round((millisecond * microseconds) / 1000);
    const evaluations = 200 * Math.round(1500 / (microseconds + 10));
    sweep[`${microseconds} µs`] = await race({ steps, evaluations, populationSize: 100 });
  }
  console.log("By the objective's cost, population 100.");
  console.table(sweep);
  const lastLoss = Object.values(sweep).findLastIndex((row) => row["speed-up"] < 1.1);
  console.log(`Threads gain a tenth or more from: ${Object.keys(sweep)[lastLoss + 1] ?? "above 200 µs"}.`);
}

if (isMainThread) {
  const parts = { speed: speedUp, arrays, busy: busyShare, sweep: sweepCosts, job: jobCost };
  const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts);
  for (const name of names) await parts[name]();
}
