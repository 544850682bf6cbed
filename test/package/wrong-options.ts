// Compiled against the packed declarations, never run. Each line that ends in "// wrong" must get one error, and
// no other line any.
import { bitFlipMutation, createRun, evolve, evolveAsync, type Report, reals } from "chiasma";

const encoding = reals(2, { min: 0, max: 1 });
const log = (report: Report<readonly number[]>) => console.log(report.best);

evolve({
  encoding,
  minimize: (x) => x.length,
  onGeneration: log,
  populationsize: 5, // wrong
}).best.value.length;

evolve({
  encoding,
  maximize: (x) => x.length,
  onGeneration: ({ best }) => best.fitness,
  populationSize: "many", // wrong
}).best.value.length;

evolve({
  encoding,
  minimize: (x) => x.length,
  stop: { generation: 5 }, // wrong
}).best;

evolve({
  encoding,
  minimize: (x) => x.length,
  mutation: bitFlipMutation(), // wrong
}).best;

evolve({
  encoding,
  minimize: async (x) => x.length, // wrong
}).best;

evolve({
  encoding,
  minimize: (x) => x.length,
  concurrency: 2, // wrong
}).best;

evolve({
  encoding,
  minimize: (x) => x.length,
  frontSize: 2, // wrong
}).best;

evolve<readonly number[]>({
  encoding,
  minimize: (x) => x.length,
  sede: 1, // wrong
}).best;

evolve({
  encoding,
  objectives: (x) => x,
  goals: ["minimize", "minimize"],
  onGeneration: ({ front }) => front.length,
  seed: true, // wrong
}).front.length;

evolve({
  encoding,
  objectives: (x) => x,
  goals: ["minimize", "minimize"],
  topCount: 2, // wrong
}).front;

evolve({
  encoding,
  objectives: (x) => x,
  goals: ["minimize", "minimise"], // wrong
}).front;

evolve({
  encoding,
  objectives: (x) => x,
  goal: ["minimize", "minimize"], // wrong
}).front;

evolve({
  encoding,
  objectives: (x) => x.length, // wrong
  goals: ["minimize", "minimize"],
}).front;

evolveAsync({
  encoding,
  minimize: async (x) => x.length,
  timeout: 5, // wrong
}).then(({ best }) => best.value.length);

evolveAsync({
  encoding,
  objectives: async (x) => x,
  goals: ["minimize", "minimize"],
  onError: "ignore", // wrong
}).then(({ front }) => front.length);

createRun({
  encoding,
  goal: "minimise", // wrong
}).result().best;

createRun({
  encoding,
  goal: "minimize",
  minimize: () => 0, // wrong
}).result().best;

createRun({
  encoding,
  goals: ["minimize", "minimize"],
  stop: { when: ({ front }) => front.length > 9 },
  frontsize: 5, // wrong
}).result().front;
