// The few lines that give the run on the stage, without its pausing and drawing.
import { WEIGHTS } from "./game.js";
import type { Settings } from "./messages.js";
import { CROSSOVERS, EAX, MUTATIONS, RANDOM_TOURS } from "./tours.js";

function tourOptions({ crossover, mutation, localSearch }: Settings): string[] {
  if (crossover === EAX) {
    const randomTours = `{
    populationSize: ${RANDOM_TOURS},
    initial: (_, { random }) => random.shuffle([...Array(problem.size).keys()]),
  }`;
    return [localSearch ? "...tspOptions(problem)" : `...tspOptions(problem, ${randomTours})`];
  }
  return [
    "encoding: permutation(problem.size)",
    "minimize: (tour) => tourLength(problem, tour)",
    `crossover: ${CROSSOVERS[crossover].name}()`,
    `mutation: ${MUTATIONS[mutation].name}()`,
    ...(localSearch ? ["localSearch: orOptSearch(problem)"] : []),
    "stop: { stagnation: 200 }",
  ];
}

function peakOptions({ sharing }: Settings): string[] {
  return [
    "encoding: reals(1, { min: 0, max: 1 })",
    "maximize: ([x]) => heightAt(x)",
    "selection: universalSelection()",
    "crossover: simulatedBinaryCrossover({ eta: 200 })",
    "mutation: polynomialMutation({ eta: 200, geneRate: 0.2 })",
    "reduction: simpleReduction()",
    ...(sharing ? ["scaling: sharingScaling({ radius: 0.1, distance: ([a], [b]) => Math.abs(a - b) })"] : []),
    "stop: { generations: 200 }",
  ];
}

const SIMPLE_OPTIONS = [
  "...canonicalGa({ crossoverRate: 0.8, geneRate: 0.1 })",
  "encoding: binaryIntegers(1, { min: 0, max: 31 })",
  "maximize: ([x]) => x * x",
  "populationSize: 6",
  "watch: watcher({ onBreeding: ({ matings }) => draw(matings) })",
  "stop: { generations: 20 }",
];

const GAME_OPTIONS = [
  `encoding: reals(${WEIGHTS}, { min: -1, max: 1 })`,
  "maximize: (brain, { generation }) => distanceOf(fly(brain, courseOf(generation)))",
  "relative: true",
  "populationSize: 50",
  "stop: { generations: 40 }",
];

const TRIANGLES_SET_UP = `// painter.js: servePool((picture) => pictureError(picture, target));
const pool = webWorkerPool(() => new Worker("painter.js", { type: "module" }));
const triangle = record({
  corners: reals(6, { min: -0.2, max: 1.2 }),
  colour: reals(4, { min: [0, 0, 0, 0.2], max: 1 }),
});
`;
const TRIANGLE_OPTIONS = [
  "encoding: list(triangle, { min: 1, max: 40 })",
  "minimize: pool",
  "childCount: 16",
  "stop: { generations: 5000 }",
];

export function codeOf(settings: Settings): string {
  const call = (driver: string, options: string[]): string => {
    const lines = [...options, `seed: ${JSON.stringify(settings.seed)}`].map((option) => `  ${option},\n`);
    return `const { best } = ${driver}({\n${lines.join("")}});`;
  };
  if (settings.scene === "triangles") return TRIANGLES_SET_UP + call("await evolveAsync", TRIANGLE_OPTIONS);
  if (settings.scene === "simple") return call("evolve", SIMPLE_OPTIONS);
  if (settings.scene === "game") return call("evolve", GAME_OPTIONS);
  return call("evolve", settings.scene === "tour" ? tourOptions(settings) : peakOptions(settings));
}
