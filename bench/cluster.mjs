// How busy a cluster's slots are, what a job costs, and how many workers one coordinator could feed.
//   node bench/cluster.mjs [busy | cost]        It needs redis-server on PATH.
import { fork, spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { evolveAsync, islandModel, reals } from "chiasma";
import { clusterQueue, clusterWorker } from "chiasma/bullmq";
import { Redis } from "ioredis";

const WORKERS = 2;
const encoding = reals(30, { min: -5, max: 5 });
const sphere = (x) => x.reduce((sum, xi) => sum + xi * xi, 0);
const common = { encoding, minimize: sphere, seed: 1 };
const islands = islandModel({ count: 8, interval: 5 });

// Each case has a queue of its own. Slow evaluations travel one to a job; they sleep, so that two processes can
// stand in for 500 workers.
const CASES = {
  single: {
    label: "one job at a time",
    run: { populationSize: 10, childCount: 1, stop: { evaluations: 2000 } },
    worker: { objective: sphere },
  },
  slow: {
    label: "250 ms evaluations, 500 at once",
    run: { populationSize: 2000, stop: { evaluations: 10_000 } },
    worker: { objective: (x) => sleep(250, sphere(x)), concurrency: 500 / WORKERS },
  },
  quick: {
    label: "instant evaluations, batched",
    run: { populationSize: 1000, stop: { evaluations: 50_000 } },
    worker: { objective: sphere },
  },
  epochs: {
    label: "epochs of 8 islands of 100",
    run: { populationSize: 100, islands, stop: { generations: 100 } },
    worker: { options: { ...common, populationSize: 100, islands } },
  },
};

// Calls sleep for a log-normal time (σ = 1) about this median.
const MEDIAN_MS = 250;
const SLOTS = [32, 128];
const SECONDS = 15;
const clock = () => performance.timeOrigin + performance.now();

/** Every call that this worker has begun, as [start, end]. */
const spans = [];

function uneven(x, { random }) {
  const [start, milliseconds] = [clock(), MEDIAN_MS * Math.exp(random.gaussian())];
  spans.push([start, start + milliseconds]);
  return sleep(milliseconds, sphere(x));
}

function cpuMs() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

function serve(connection) {
  for (const [name, { worker }] of Object.entries(CASES)) clusterWorker(name, { connection, ...worker });
  for (const slots of SLOTS) {
    clusterWorker(`uneven-${slots}`, { connection, objective: uneven, concurrency: slots / WORKERS });
  }
  process.on("message", (question) => process.send(question === "cpu" ? cpuMs() : spans.splice(0)));
  process.on("disconnect", () => process.exit());
}

async function ask(workers, question) {
  const answers = await Promise.all(
    workers.map((worker) => worker.send(question) && once(worker, "message")),
  );
  return answers.flatMap(([answer]) => answer);
}

async function startRedis() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  const server = spawn("redis-server", ["--bind", "127.0.0.1", "--port", `${port}`, "--save", ""]);
  process.once("exit", () => server.kill());
  await once(server, "spawn");
  for await (const text of server.stdout.iterator({ destroyOnReturn: false })) {
    if (`${text}`.includes("Ready to accept")) return `redis://127.0.0.1:${port}`;
  }
  throw new Error("redis-server did not start.");
}

/** Running totals, in milliseconds. */
async function readMeters(redis, workers) {
  const info = await redis.info("cpu");
  const seconds = (field) => Number(info.match(new RegExp(`${field}:([\\d.]+)`))[1]);
  const answers = await ask(workers, "cpu");
  return {
    wall: performance.now(),
    coordinator: cpuMs(),
    redis: 1000 * (seconds("used_cpu_sys") + seconds("used_cpu_user")),
    worker: answers.reduce((sum, milliseconds) => sum + milliseconds, 0),
  };
}

async function measure(name, connection, meters) {
  const queue = clusterQueue(name, { connection });
  const { run } = CASES[name];
  let jobs = 0;
  const counting =
    (send) =>
    (...job) => {
      jobs++;
      return send(...job);
    };
  const counted = { ...queue, evaluate: counting(queue.evaluate), runEpoch: counting(queue.runEpoch) };
  const options = { ...common, ...run, [run.islands ? "islandWorkers" : "minimize"]: counted };
  await evolveAsync({ ...options, stop: { evaluations: 1000 } });
  jobs = 0;
  const before = await meters();
  const { evaluations } = await evolveAsync(options);
  const after = await meters();
  await queue.close();
  const perJob = (meter) => Number(((after[meter] - before[meter]) / jobs).toPrecision(3));
  return {
    jobs,
    "evaluations a job": Math.round(evaluations / jobs),
    wall: perJob("wall"),
    coordinator: perJob("coordinator"),
    redis: perJob("redis"),
    worker: perJob("worker"),
  };
}

async function workersJoin(name, redis) {
  while ((await redis.zcard(`chiasma:${name}:workers`)) < WORKERS) await sleep(50);
}

/** The share of the slots' time that is spent inside the objective, over a whole run. */
async function measureBusy(connection, workers, slots, keepBusy) {
  const queue = clusterQueue(`uneven-${slots}`, { connection });
  const start = clock();
  const { evaluations } = await evolveAsync({
    ...common,
    minimize: queue,
    keepBusy,
    stop: { seconds: SECONDS },
  });
  const end = clock();
  await queue.close();
  const busy = (await ask(workers, "spans"))
    .map(([from, to]) => Math.max(0, Math.min(to, end) - Math.max(from, start)))
    .reduce((sum, milliseconds) => sum + milliseconds, 0);
  return {
    slots,
    keepBusy,
    "busy, %": Number(((100 * busy) / slots / (end - start)).toFixed(1)),
    evaluations,
  };
}

async function reportBusy(connection, redis, workers) {
  const rows = [];
  for (const slots of SLOTS) {
    await workersJoin(`uneven-${slots}`, redis);
    for (const keepBusy of [false, true]) {
      // Workers give up the last run's calls within a second.
      await sleep(1500);
      rows.push(await measureBusy(connection, workers, slots, keepBusy));
    }
  }
  console.log(`Runs of ${SECONDS} s, on calls of unequal length with a median of ${MEDIAN_MS} ms:`);
  console.table(rows);
}

async function reportCost(connection, redis, workers) {
  const rows = {};
  for (const [name, { label }] of Object.entries(CASES)) {
    await workersJoin(name, redis);
    rows[label] = await measure(name, connection, () => readMeters(redis, workers));
  }
  console.log("Milliseconds a job, for 30 real genes: wall time, then CPU time (breeding included).");
  console.table(rows);

  // Jobs that come in a crowd share system calls, so the two cases bracket what a real cluster sees.
  const [least, most] = [CASES.single, CASES.slow].map(
    ({ label }) => 1000 / Math.max(rows[label].coordinator, rows[label].redis),
  );
  const range = (seconds) =>
    [least, most].map((rate) => Number((rate * seconds).toPrecision(2))).join(" to ");
  console.log(`The busier of the coordinator and Redis would fill a core at ${range(1)} jobs a second:`);
  for (const seconds of [0.1, 1, 10]) console.log(`  ${range(seconds)} workers, with jobs of ${seconds} s`);
}

async function main(only) {
  const connection = await startRedis();
  const redis = new Redis(connection);
  const workers = Array.from({ length: WORKERS }, () =>
    fork(new URL(import.meta.url), ["serve", connection]),
  );
  if (only !== "cost") await reportBusy(connection, redis, workers);
  if (only !== "busy") await reportCost(connection, redis, workers);
  process.exit();
}

const [mode, url] = process.argv.slice(2);
if (mode === "serve") serve(url);
else await main(mode);
