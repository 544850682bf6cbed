import * as c from "chiasma";
import fc from "fast-check";
import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { evolveInPieces, evolveOutOfOrder, watched } from "../support/drivers.js";
import { sum, throughJson } from "../support/operators.js";

// Random combinations of spaces, strategies, options and drivers, held to the engine's promises.

beforeEach(() => void vi.spyOn(console, "warn").mockImplementation(() => undefined));
afterEach(() => vi.restoreAllMocks());

const numbersIn = (value) =>
  typeof value === "object" && value !== null
    ? Object.values(value).flatMap(numbersIn)
    : [Number(value) || 0];
const rugged = (value) =>
  sum(numbersIn(value).map((x, i) => Math.sin(i + 1) * x + Math.cos(3 * x * (i + 1))));
const upTo = (length) => Array.from({ length }, (_, i) => i);

const SPACES = {
  bits: () => c.bits(30),
  compact: () => c.bits(40, { compact: true }),
  tiny: () => c.bits(3),
  symbols: () => c.symbols(12, [1, 2, 5]),
  integers: () => c.integers(5, { min: -40, max: 900 }),
  reals: () => c.reals(4, { min: [-1, 2, 0, -1e6], max: [1, 2, 5, 1e6] }),
  permutation: () => c.permutation(9),
  record: () =>
    c.record({
      a: c.real({ min: 1e-3, max: 9, log: true }),
      b: c.integer({ min: 0, max: 50, step: 5 }),
      c: c.choice([1, 4, 9]),
      d: c.optional(c.real({ min: 0, max: 1 })),
    }),
  nested: () =>
    c.record({
      order: c.permutation(5),
      parts: c.list(c.oneOf({ x: c.flag(), y: c.reals(2, { min: 0, max: 1 }) }), { min: 0, max: 3 }),
    }),
  subset: () => c.subset(upTo(20), { size: { min: 3, max: 6 } }),
  ordering: () => c.ordering([1, 1, 2, 2, 3, 4, 5]),
  groups: () => c.groups(upTo(9), { count: 3 }),
  grid: () => c.grid(3, 4, [0, 1, 2]),
};
const STRATEGIES = [
  "annealing",
  "cmaEs",
  "differentialEvolution",
  "linkageGa",
  "linkageGa",
  "nsga2",
  "nsga3",
  "genitor",
  "modGa",
  "primitiveEvolution",
];

const PRESETS = { ...c };

const sometimes = (...values) =>
  fc.oneof({ weight: 3, arbitrary: fc.constant(undefined) }, fc.constantFrom(...values));
const combination = fc.record({
  space: fc.constantFrom(...Object.keys(SPACES)),
  strategy: fc.oneof(fc.constant(undefined), fc.constantFrom(...STRATEGIES)),
  goal: fc.constantFrom("minimize", "minimize", "maximize", "several"),
  driver: fc.constantFrom("out of order", "in pieces", "busy"),
  seed: fc.nat(999),
  evaluations: fc.constantFrom(13, 60, 250, 700),
  rule: sometimes({ generations: 7 }, { stagnation: 4 }),
  populationSize: sometimes(1, 2, 5, 30),
  childCount: sometimes(1, 3, 20),
  cache: sometimes(true, 6),
  samples: sometimes(2),
  rescore: sometimes(true),
  distinct: sometimes(false),
  islands: sometimes(1, 3),
  initial: sometimes(1, 12),
  isConstrained: fc.boolean(),
  hasMove: sometimes(true),
  known: sometimes(1, 9, 40),
  mode: fc.constantFrom(undefined, undefined, undefined, undefined, "breed", "relative"),
});

/** Breeds by the encoding's mutation, after a wait that differs from call to call, and from run to run. */
function breedOf(encoding) {
  const delays = c.createRandom(0);
  return async ([{ genome }], { random }) => {
    for (let turns = delays.below(20); turns > 0; turns--) await undefined;
    const context = {
      random,
      encoding,
      generation: 1,
      memory: (_, create) => create(),
      label: () => undefined,
    };
    const child = encoding.mutation(genome, context);
    return encoding.decode ? encoding.decode(child) : child;
  };
}

/** What `evolveInPieces` is for other runs. */
async function breedInPieces(options) {
  let result = { stopReason: "cancelled" };
  while (result.stopReason === "cancelled") {
    const halt = new AbortController();
    let calls = 0;
    const onEvaluation = () => void (++calls === Math.ceil(options.stop.evaluations / 4) && halt.abort());
    const resume = result.checkpoint && throughJson(result.checkpoint());
    result = await evolveOutOfOrder({ ...options, resume, onEvaluation, signal: halt.signal });
  }
  return result;
}

function optionsOf({
  space,
  strategy,
  goal,
  driver,
  evaluations,
  rule,
  islands,
  initial,
  isConstrained,
  hasMove,
  known,
  mode,
  ...plain
}) {
  const encoding = SPACES[space]();
  const values = c.createRun({ encoding, goal: "minimize", populationSize: 45, seed: 0 }).ask();
  const isSeveral = goal === "several" || strategy?.startsWith("nsga");
  const objectives = (v) => [rugged(v), sum(numbersIn(v))];
  // Some of the known values are in `initial` too.
  const scored = values
    .slice(5)
    .map((value) => ({ value, fitness: (isSeveral ? objectives : rugged)(value) }));
  return {
    ...plain,
    known: known && scored.slice(0, known),
    relative: mode === "relative",
    ...(mode === "breed" && { breed: breedOf(encoding) }),
    ...(strategy && PRESETS[strategy]()),
    ...(isSeveral ? { objectives, goals: ["minimize", "maximize"] } : { [goal]: rugged }),
    encoding,
    stop: { evaluations, ...rule },
    islands: islands && c.islandModel({ count: islands, interval: 3 }),
    initial: initial && values.slice(0, initial),
    violation: isConstrained ? (value) => Math.max(0, Math.sin(sum(numbersIn(value)))) : undefined,
    move: hasMove && ((genome, context) => encoding.mutation(genome, context)),
  };
}

/** What each mode refuses. Most draws leave it out, or hardly any run in that mode would start. */
const CLASHES = {
  breed: ["strategy", "islands", "hasMove"],
  relative: ["strategy", "islands", "known", "cache", "rescore", "samples", "childCount", "rule"],
};

async function check(drawn) {
  const dropped = drawn.seed % 5 === 0 ? [] : (CLASHES[drawn.mode] ?? []);
  const choice = { ...drawn, ...Object.fromEntries(dropped.map((name) => [name, undefined])) };
  const options = optionsOf(choice);
  const run = watched(options);
  const outcome =
    choice.driver === "busy"
      ? evolveOutOfOrder({ ...run.options, keepBusy: true, concurrency: 11 })
      : Promise.resolve().then(() => (options.breed ? c.evolveAsync : c.evolve)(run.options));
  const result = await outcome.catch((error) => error);
  if (result instanceof Error) {
    // A combination that cannot work is refused by name, before any evaluation.
    if (
      run.calls.length > 0 ||
      !/cannot go with|With relative|needs|keepBusy|objective|The encoding of/.test(result.message)
    )
      throw result;
    return false;
  }

  expect(result.stopReason).not.toBe("running");
  expect(run.calls.length).toBeLessThanOrEqual(choice.evaluations);
  if (result.stopReason === "evaluations" && !options.relative)
    expect(result.evaluations).toBe(choice.evaluations);
  for (const { genome } of [...result.population, ...(result.front ?? result.top)])
    options.encoding.validate(genome);
  for (const { value } of run.calls.slice(-20))
    options.encoding.validate(options.encoding.encode?.(value) ?? value);

  const keepsAll =
    !choice.rescore && !options.relative && !choice.samples && result.evaluations === run.calls.length;
  const known = (options.known ?? []).map(({ value, fitness }) => ({ value, score: fitness }));
  const knownTexts = new Set(known.map(({ value }) => JSON.stringify(value)));
  if (!choice.rescore)
    expect(run.calls.filter(({ value }) => knownTexts.has(JSON.stringify(value)))).toEqual([]);
  expect(result.known?.used).toBe(choice.known);
  const scores = [...known, ...run.calls]
    .filter(({ value }) => !options.violation?.(value))
    .map(({ score }) => score);
  if (keepsAll) expect(result.feasible).toBe(scores.length > 0);
  if (keepsAll && result.best && result.feasible)
    expect(result.best.fitness).toBe(Math[options.minimize ? "min" : "max"](...scores));

  if (choice.driver === "out of order") expect(await evolveOutOfOrder(options)).toEqual(result);
  if (choice.driver === "in pieces")
    expect(
      options.breed
        ? await breedInPieces(options)
        : evolveInPieces(options, Math.ceil(choice.evaluations / 4)),
    ).toEqual(result);
  return true;
}

it("every combination is refused at set-up, or keeps its seed, budget, bounds and best, and ends", async () => {
  const numRuns = Number(process.env.CHIASMA_SWEEP ?? 150);
  let ran = 0;
  const property = fc.asyncProperty(combination, async (choice) => {
    if (await check(choice)) ran++;
  });
  await fc.assert(property, { numRuns });
  expect(ran).toBeGreaterThan(numRuns / 2);
}, 600_000);
