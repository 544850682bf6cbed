import type { Report } from "../core/results.js";
import type { Genes } from "../genome/genes.js";
import { checkOptions, refuse } from "../support/validate.js";
import { bitText, schemaCount } from "./schema.js";
import { expectedSchemaCount, leastSurvival, type SchemaTheoremOptions, schemaFitness } from "./theorem.js";

/**
 * One schema in one generation.
 * @category Schemata
 */
export interface SchemaRow {
  /** 0 is the initial population. */
  readonly generation: number;
  /** The schema, as it was given. */
  readonly schema: string;
  /** ξ: how many members match it. */
  readonly count: number;
  /** The theorem's least expected `count`, worked out from the generation before; null in the first. */
  readonly bound: number | null;
  /** eval: the mean fitness of the members that match it; null when none does. */
  readonly fitness: number | null;
  /** ḡ: the population's mean fitness. */
  readonly mean: number;
}

/**
 * Options of {@link schemaTracker}. Give the same rates as the run has.
 * @category Schemata
 */
export interface SchemaTrackerOptions extends SchemaTheoremOptions {
  /** The schemata to follow, each as long as the genome. */
  readonly schemata: readonly string[];
}

/**
 * An `onGeneration` callback that keeps rows.
 * @category Schemata
 */
export interface SchemaTracker {
  /** Takes in a generation. */
  (report: Report<Genes, unknown>): void;
  /** A row for each generation and schema of the run that reported last, also from before its checkpoint. */
  readonly rows: readonly SchemaRow[];
}

interface Log {
  readonly rows: SchemaRow[];
  generation: number;
  /** The least share of the next generation that each schema is expected to hold. A share suits any λ. */
  shares: number[];
}

/**
 * Follows schemata through a run, setting each one's count beside the schema theorem's bound. The rows are kept
 * in the run, and so in its checkpoints. The bound holds for {@link canonicalGa}, and on average: one run may
 * fall below it.
 *
 * @example
 * ```ts
 * const rates = { crossoverRate: 0.8, geneRate: 0.01 };
 * const tracker = schemaTracker({ schemata: ["11******", "1******1"], ...rates });
 * evolve({
 *   ...canonicalGa(rates),
 *   encoding: bits(8),
 *   maximize: (genes) => genes.filter(Boolean).length,
 *   stop: { generations: 5 },
 *   onGeneration: tracker,
 * });
 * console.table(tracker.rows);
 * ```
 * @category Schemata
 */
export function schemaTracker(options: SchemaTrackerOptions): SchemaTracker {
  checkOptions("schemaTracker()", options, ["schemata", "crossoverRate", "geneRate", "form"]);
  if (!Array.isArray(options.schemata) || options.schemata.length === 0)
    refuse("schemaTracker: schemata", "an array of at least one schema", options.schemata);
  const schemata: string[] = [...options.schemata];
  const survivals = schemata.map((schema) => leastSurvival(schema, options));
  const key = `schemaTracker(${schemata}; ${survivals})`;
  let latestRows: readonly SchemaRow[] = [];

  const track = (report: Report<Genes, unknown>): void => {
    const { generation, goal, mean, memory } = report;
    const log = memory(key, (): Log => ({ rows: [], generation: -Infinity, shares: [] }));
    latestRows = log.rows;
    if (log.generation === generation) return;
    // Each genome is read once, and not once for every schema.
    const population = report.population.map((member) => ({ ...member, genome: bitText(member.genome) }));
    const rows = schemata.map((schema, i) => ({
      generation,
      schema,
      count: schemaCount(schema, population),
      bound: log.generation === generation - 1 ? log.shares[i] * population.length : null,
      fitness: schemaFitness(schema, population) ?? null,
      mean,
    }));
    for (const row of rows) log.rows.push(row);
    log.generation = generation;
    log.shares = schemata.map(
      (schema, i) => (expectedSchemaCount(schema, population, { goal }) * survivals[i]) / population.length,
    );
  };
  return Object.defineProperty(track, "rows", { get: () => latestRows.slice() }) as SchemaTracker;
}
