import { batchObjective, choice, evolve, evolveAsync, real, reals, record } from "chiasma";
import { expectTypeOf, it } from "vitest";

const encoding = reals(2, { min: 0, max: 1 });
const stop = { evaluations: 3 };

it("a report has the type of the details", async () => {
  evolve({
    ...{ encoding, stop },
    minimize: (x) => ({ fitness: x.length, details: { trades: 3 } }),
    onGeneration: ({ best }) => expectTypeOf(best.details.trades).toEqualTypeOf<number>(),
  });
  await evolveAsync({
    encoding,
    objectives: async (x) => ({ fitness: x, details: `${x}` }),
    goals: ["minimize", "maximize"],
    stop: { ...stop, when: ({ front }) => front[0].details.length === 0 },
  });
});

it("a callback that is written first does not cost the result its type", () => {
  const { best } = evolve({
    encoding,
    stop,
    onGeneration: ({ generation }) => expectTypeOf(generation).toEqualTypeOf<number>(),
    minimize: (x) => ({ fitness: x.length, details: { trades: 3 } }),
  });
  expectTypeOf(best.details.trades).toEqualTypeOf<number>();
});

it("an annotated batch objective gives its details to the callbacks", async () => {
  const score = (values: readonly (readonly number[])[]) =>
    values.map((x) => ({ fitness: x[0], details: "calm" }));
  await evolveAsync({
    encoding,
    stop,
    minimize: batchObjective(score),
    onEvaluation: ({ details }) => expectTypeOf(details).toEqualTypeOf<string | undefined>(),
  });
});

it("the parameter of evolveAsync is still that with an encoding", () => {
  expectTypeOf<Parameters<typeof evolveAsync>[0]["encoding"]>().not.toBeNullable();
});

it("breed needs no encoding", async () => {
  const { best, breedCalls } = await evolveAsync({
    initial: ["a"],
    maximize: async (text) => ({ fitness: text.length, details: { misses: [text] } }),
    breed: async ([parent, mate], { random }) => parent.value + random.pick([...mate.details.misses]),
    stop,
  });
  expectTypeOf(best.value).toEqualTypeOf<string>();
  expectTypeOf(best.details.misses).toEqualTypeOf<string[]>();
  expectTypeOf(breedCalls).toEqualTypeOf<number | undefined>();

  const { front } = await evolveAsync({
    known: [{ value: { text: "a" }, fitness: [1, 1], details: "a" }],
    breed: ([parent]) => ({ text: `${parent.value.text}${parent.fitness[0]}` }),
    objectives: ({ text }) => ({ fitness: [text.length, 1], details: text }),
    goals: ["minimize", "maximize"],
    stop,
  });
  expectTypeOf(front[0].details.length).toEqualTypeOf<number>();
});

it("breed and known take the values of an encoding", async () => {
  const { best } = await evolveAsync({
    encoding: record({ way: choice(["a", "b"]), x: real({ min: 0, max: 1 }) }),
    known: [{ value: { way: "a", x: 0 }, fitness: 0 }],
    minimize: ({ x }) => x,
    breed: async ([parent], { random }) => ({ ...parent.value, x: random.next() }),
    stop,
  });
  expectTypeOf(best.value.way).toEqualTypeOf<"a" | "b">();
});
