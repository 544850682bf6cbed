import objective, { KINDS } from "./objective.mjs";

// The coordinator alone has the known scores.
export default { ...KINDS.islands, known: undefined, minimize: objective };
