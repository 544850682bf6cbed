/** Sizes past these would exhaust a JavaScript heap, so they are refused before anything is allocated. */
export const MAX_POPULATION = 1_000_000;
export const MAX_GENOME_LENGTH = 10_000_000;
/** Population size times genome length. */
export const MAX_TOTAL_GENES = 200_000_000;
/** How deeply a genome or an operator's memory may nest. It also ends a walk round a cycle. */
export const MAX_DEPTH = 1000;
/** Parents, or children, in one mating. */
export const MAX_MATING = 1000;
