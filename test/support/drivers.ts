import { createRandom, createRun, evolveAsync } from "chiasma";
import { forCreateRun } from "./kinds-of-run.js";
import { throughJson } from "./operators.js";

const OBJECTIVES = ["minimize", "maximize", "objectives"];

/** The options with their objective wrapped. */
export function withObjective(options, wrap) {
  const name = OBJECTIVES.find((each) => options[each]);
  return { ...options, [name]: wrap(options[name]) };
}

/** `evolveAsync`, with scores that arrive in a seeded, shuffled order. */
export function evolveOutOfOrder(options, seed = 1) {
  const random = createRandom(seed);
  const delayed = (objective) => async (value, context) => {
    for (let turns = random.below(30); turns > 0; turns--) await undefined;
    return objective(value, context);
  };
  return evolveAsync(withObjective(options, delayed));
}

/** `createRun`, told its scores last first, and taken through JSON after every so many. */
export function evolveInPieces(given, every) {
  const { options, objective } = forCreateRun(given);
  let run = createRun(options);
  for (let told = 1; !run.done; told++) {
    const candidate = run.pending().at(-1);
    run.tellOne(candidate.id, objective(candidate.value, candidate));
    if (told % every === 0) run = createRun({ ...options, resume: throughJson(run.checkpoint()) });
  }
  return run.result();
}

/** Options whose objective keeps each value and score in `calls`. */
export function watched(options) {
  const calls = [];
  const watch = (objective) => (value, context) => {
    const score = objective(value, context);
    calls.push({ value, score });
    return score;
  };
  return { options: withObjective(options, watch), calls };
}
