// Birds learn the game. A score holds only on that round's course, which is what `relative` tells the run.
import { createRun, type Report, reals } from "chiasma";
import { type Advance, rowOf } from "./frames.js";
import { courseOf, distanceOf, fly, WEIGHTS } from "./game.js";

export function startBirds(seed: string): Advance {
  let report: Report;
  let round = 0;
  let furthest = 0;
  const run = createRun({
    encoding: reals(WEIGHTS, { min: -1, max: 1 }),
    goal: "maximize",
    relative: true,
    populationSize: 50,
    stop: { generations: 40 },
    seed,
    onGeneration: (latest) => {
      report = latest;
    },
  });

  return () => {
    const course = courseOf(round++);
    const flights = run.ask().map((brain) => fly(brain, course));
    run.tell(flights.map(distanceOf));
    const { diversity, stopReason } = report;
    // The report has the best of this round, and the chart shows the best so far.
    furthest = Math.max(furthest, report.best.fitness);
    return {
      rows: [{ ...rowOf(report), best: furthest }],
      figure: [],
      round: { course, flights },
      diversity,
      stopReason,
    };
  };
}
