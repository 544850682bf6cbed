// Compiled against the packed declarations, never run.
import {
  bitFlipMutation,
  bits,
  canonicalGa,
  choice,
  createRun,
  type Encoding,
  type EvolveAsyncOptions,
  type EvolveOptions,
  evolve,
  evolveAsync,
  exchangeMutation,
  flag,
  integer,
  islandModel,
  type Mutation,
  mixedMutation,
  type Objectives,
  orderCrossover,
  type ParetoOptions,
  type ParetoResult,
  permutation,
  type Report,
  type Result,
  type RunOptions,
  real,
  reals,
  record,
  simulatedBinaryCrossover,
  twoPointCrossover,
} from "chiasma";
import { workerPool } from "chiasma/node";

type Equal<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
const is =
  <Expected>() =>
  <Actual>(_: Actual, ..._proof: Equal<Actual, Expected> extends true ? [] : [never]): number =>
    0;

const space = record({
  rate: real({ min: 0, max: 1 }),
  layers: integer({ min: 1, max: 8 }),
  unit: choice(["relu", "tanh"]),
  bias: flag(),
});
const tuned = evolve({ encoding: space, minimize: ({ unit }) => is<"relu" | "tanh">()(unit) });
is<boolean>()(tuned.best.value.bias);
is<number>()(tuned.best.fitness);

evolve({
  encoding: bits(9, { compact: true }),
  maximize: (x) => is<Uint8Array>()(x),
  crossover: twoPointCrossover(),
});
evolve({ ...canonicalGa(), encoding: bits(9), maximize: (x) => is<readonly number[]>()(x) });
evolve({
  encoding: { create: () => "a", mutation: (word) => `${word}a` },
  minimize: (word) => is<string>()(word),
});

const cube = reals(3, { min: 0, max: 1 });
const { front } = evolve({
  encoding: cube,
  objectives: (x) => [x[0], x[1]],
  goals: ["minimize", "maximize"],
  onGeneration: (report) => report.front,
});
is<readonly number[]>()(front[0].fitness);
is<(readonly number[])[]>()(createRun({ encoding: cube, goal: "minimize" }).ask());
is<readonly number[]>()(
  (await evolveAsync({ encoding: cube, minimize: workerPool("objective.mjs") })).best.value,
);

// @ts-expect-error a bit mutation on a permutation
evolve({ encoding: permutation(5), minimize: () => 0, mutation: bitFlipMutation() });
// @ts-expect-error a permutation crossover on reals
evolve({ encoding: cube, minimize: () => 0, crossover: orderCrossover() });
const realIslands = islandModel({ settings: [{ crossover: simulatedBinaryCrossover() }] });
// @ts-expect-error a real crossover on an island of bits
evolve({ encoding: bits(5), minimize: () => 0, islands: realIslands });
// @ts-expect-error a promise under evolve
evolve({ encoding: cube, minimize: async () => 0 });
// @ts-expect-error both directions
evolve({ encoding: cube, minimize: () => 0, maximize: () => 0 });
// @ts-expect-error a misspelt option
evolve({ encoding: cube, minimize: () => 0, populationsize: 5 });
// @ts-expect-error an initial value of the wrong type
evolve({ encoding: space, minimize: () => 0, initial: [{ rate: 0, layers: 1, unit: "gelu", bias: true }] });

// Details are inferred from the objective.
type Genes = readonly number[];
const traded = evolve({
  encoding: cube,
  minimize: (x) => ({ fitness: x.length, details: { trades: 3 } }),
  onEvaluation: ({ details }) => is<{ trades: number } | undefined>()(details),
});
is<number>()(traded.best.details.trades);
is<number[]>()(traded.top.map(({ details }) => details.trades));
is<unknown>()(tuned.best.details);
const noted = await evolveAsync({
  encoding: cube,
  objectives: async (x) => ({ fitness: x, details: `${x}` }),
  goals: ["minimize", "minimize", "minimize"],
  onEvaluation: ({ details }) => is<string | undefined>()(details),
});
is<string[]>()(noted.front.map(({ details }) => details));
is<Date>()(
  (await evolveAsync({ encoding: cube, maximize: async () => ({ fitness: 1, details: new Date() }) })).best
    .details,
);
is<boolean[]>()(
  evolve({ encoding: cube, objectives: (x) => ({ fitness: x, details: x.length > 0 }), goals: [] }).front.map(
    ({ details }) => details,
  ),
);

// No objective implies them for createRun, so it is told.
const told = createRun<Genes, Genes, "reals", string>({
  encoding: cube,
  goal: "minimize",
  onEvaluation: ({ details }) => is<string | undefined>()(details),
});
told.tell([{ fitness: 1, details: "calm" }]);
// @ts-expect-error details of another type
told.tell([{ fitness: 1, details: 2 }]);
is<string>()(told.result().best.details);
const toldOptions: RunOptions<Genes, Genes, "reals", string> = { encoding: cube, goal: "minimize" };
is<string>()(createRun(toldOptions).result().best.details);

// Explicit type arguments, and types read off the functions.
is<Result<Genes>>()(evolve<Genes>({ encoding: cube, minimize: (x) => x.length }));
is<ParetoResult<Genes>>()(evolve<Genes, Genes, "reals">({ encoding: cube, objectives: (x) => x, goals: [] }));
is<Promise<ParetoResult<Genes>>>()(evolveAsync<Genes>({ encoding: cube, objectives: (x) => x, goals: [] }));
is<ParetoResult<Genes>>()(createRun<Genes>({ encoding: cube, goals: [] }).result());
true satisfies Equal<Parameters<typeof evolve>[0], EvolveOptions<unknown>>;
true satisfies Equal<Parameters<typeof evolveAsync<Genes>>[0], EvolveAsyncOptions<Genes>>;
true satisfies Equal<Parameters<typeof createRun>[0], RunOptions<unknown>>;
true satisfies Equal<ReturnType<typeof evolve<Genes>>, Result<Genes>>;
evolve satisfies (options: EvolveOptions<Genes>) => Result<Genes>;

const reverse: Mutation<Genes> = (genome) => [...genome].reverse();
evolve({
  encoding: permutation(4),
  minimize: () => 0,
  mutation: mixedMutation([reverse, exchangeMutation()]),
});

// Options that are made elsewhere.
export const wrapped = <G, V, K extends string>(options: EvolveOptions<G, V, K>): V =>
  evolve({ ...options, seed: 1 }).best.value;
export const bounded = <O extends EvolveOptions<Genes>>(options: O): Genes => evolve(options).best.value;
export const either = (
  options: EvolveOptions<Genes> | (ParetoOptions<Genes, Genes, string> & Objectives<(x: Genes) => Genes>),
) => ("objectives" in options ? evolve(options).front : evolve(options).top);
const unset = { encoding: cube, minimize: () => 0, goals: undefined };
is<Result<Genes>>()(evolve(unset));
evolve({ ...JSON.parse("{}"), encoding: cube, objectives: () => [0], goals: ["minimize"] }).front;

// A move gets a copy of the genome, and may assign to its elements.
evolve({
  encoding: permutation(4),
  minimize: () => 0,
  move: (order, { random }) => {
    const [i, j] = [random.below(4), random.below(4)];
    [order[i], order[j]] = [order[j], order[i]];
    return order;
  },
});
const setFirst: Mutation<Genes> = (genes) => {
  genes[0] = 1;
  return genes;
};
evolve({ encoding: { ...cube, move: setFirst }, minimize: () => 0, repair: setFirst });
evolve({
  encoding: bits(4, { compact: true }),
  minimize: () => 0,
  move: [
    (genes) => {
      genes[0] ^= 1;
      return genes;
    },
  ],
});
// A read-only genome still fits wherever the copy does, whatever its type.
export const twice =
  <G>(inner: Mutation<G>): Mutation<G> =>
  (genome, context) => {
    let next = genome;
    for (let k = 0; k < 2; k++) next = inner(next, context);
    return next;
  };
export const call = (anything: Mutation<unknown>, genome: unknown) => anything(genome, undefined as never);
export const plain: (genes: Genes, context: never) => Genes = reverse;
export const measured =
  <G extends Genes>(): Mutation<G> =>
  (genes) =>
    genes.length > 0 ? genes : genes;
export const orNull: Mutation<string | null> = (word) => (word === null ? "a" : word.toUpperCase());
export const passedOn = <G>({ repair }: EvolveOptions<G>, genome: G): G | undefined =>
  repair?.(genome, undefined as never);
export const anyGenes: Mutation<Genes | Uint8Array> = (genes) => {
  genes[0] = 1;
  return genes;
};
export const same = <G>(encoding: Encoding<G>, move: (genome: G) => G) =>
  evolve({ encoding, minimize: () => 0, move, repair: (genome) => move(genome) });
export const genesOrNull: Mutation<Genes | null> = (genes) => (genes === null ? [1] : null);
export const fromNull = genesOrNull(null, undefined as never);

// A callback for any report fits a run whose reports have details.
export const trades: number = evolve({
  encoding: bits(2),
  minimize: (genes) => ({ fitness: genes.length, details: { trades: 1 } }),
  onGeneration: (report: Report) => report.best,
  stop: { when: ({ mean }: Report<Genes>) => mean > 1 },
}).best.details.trades;
export const followed = <G, V, D>(options: EvolveOptions<G, V, string, D>) =>
  evolve<G, V, string, D>({
    ...options,
    onGeneration: (report: Report<G, V>) => options.onGeneration?.(report),
  });
