// The simple GA on x², watched, and handed to the page one step of a generation at a time.
import { type BreedingReport, binaryIntegers, canonicalGa, createRun, type Report, watcher } from "chiasma";
import { type Advance, rowOf } from "./frames.js";
import { STEPS } from "./messages.js";

export function startSimpleGa(seed: string): Advance {
  const reports: Report[] = [];
  let breeding: BreedingReport<readonly number[]>;
  const run = createRun({
    ...canonicalGa({ crossoverRate: 0.8, geneRate: 0.1 }),
    encoding: binaryIntegers(1, { min: 0, max: 31 }),
    goal: "maximize",
    populationSize: 6,
    stop: { generations: 20 },
    seed,
    onGeneration: (report) => reports.push(report),
    watch: watcher({
      onBreeding: (report) => {
        breeding = report;
      },
    }),
  });
  const scoreGeneration = (): void => run.tell(run.ask().map(([x]) => x * x));
  scoreGeneration();

  let shown = 0;
  let charted = 0;
  return () => {
    const step = shown++ % STEPS.length;
    if (step === 0) scoreGeneration();
    // The run is a generation ahead of the page until the last step shows the new population.
    const known = step === STEPS.length - 1 ? reports.length : reports.length - 1;
    const rows = reports.slice(charted, known).map(rowOf);
    charted = known;
    const { diversity, stopReason } = reports[known - 1];
    return { rows, figure: [], lesson: { breeding, step }, diversity, stopReason };
  };
}
