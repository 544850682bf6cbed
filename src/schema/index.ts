export { type ConvergedGenesOptions, convergedGenes } from "./convergence.js";
export { type SchemaTotals, sampledSchemata, schemaSize, schemaTotals } from "./counting.js";
export { allSchemata, schemaMembers, schemataOf } from "./enumerate.js";
export {
  type BitPopulation,
  type BitString,
  definingLength,
  matchesSchema,
  schemaCount,
  schemaOrder,
} from "./schema.js";
export {
  crossoverSurvival,
  expectedSchemaCount,
  mutationSurvival,
  type SchemaGoalOptions,
  type SchemaGrowthOptions,
  type SchemaTheoremOptions,
  type ScoredPopulation,
  schemaBound,
  schemaFitness,
  schemaGrowth,
} from "./theorem.js";
export { type SchemaRow, type SchemaTracker, type SchemaTrackerOptions, schemaTracker } from "./tracker.js";
