export { type AlanderOptions, alanderPopulationSize } from "./alander.js";
export { type CanonicalGaOptions, canonicalGa, type PositionalPreset } from "./canonical.js";
export { type CmaEsOptions, cmaEs } from "./cma-es/cma-es.js";
export { differentialEvolution } from "./differential-evolution.js";
export { type GenitorOptions, genitor } from "./genitor.js";
export { type ModGaOptions, modGa } from "./mod-ga.js";
export { nsga2, nsga3 } from "./nsga.js";
export type { Preset, StrategyPreset } from "./preset.js";
export { primitiveEvolution } from "./primitive.js";
