// What the page and its worker tell each other. The worker answers each request once.
import type { BreedingReport, StopReason } from "chiasma";
import type { Point } from "chiasma/tsp";

export interface Settings {
  readonly scene: "tour" | "simple" | "game" | "peaks" | "triangles";
  readonly seed: string;
  /** The name of a built-in instance, or a TSPLIB file. */
  readonly cities: string | File;
  readonly crossover: string;
  readonly mutation: string;
  readonly localSearch: boolean;
  readonly sharing: boolean;
}

/** What stays the same through a run. */
export interface Backdrop {
  readonly scene: Settings["scene"];
  readonly caption: string;
  readonly points: readonly Point[];
}

export interface Row {
  readonly generation: number;
  readonly best: number;
  readonly mean: number;
}

export const STEPS = ["Population", "Selection", "Crossover", "Mutation", "Replacement"] as const;

/** A generation of the simple GA, and the last of its `STEPS` to show. */
export interface Lesson {
  readonly breeding: BreedingReport<readonly number[]>;
  readonly step: number;
}

/** A round of the game: where the gaps are, and each bird's height at each tick. */
export interface Round {
  readonly course: readonly number[];
  readonly flights: readonly (readonly number[])[];
}

/** A run after some more generations. */
export interface Frame {
  /** A row for each of them. */
  readonly rows: readonly Row[];
  /** The best tour, where each member stands among the peaks, or the six coordinates and four levels of each triangle. */
  readonly figure: readonly number[];
  readonly lesson?: Lesson;
  readonly round?: Round;
  readonly diversity: number;
  readonly stopReason: StopReason;
}

export type Request = { readonly open: Settings } | { readonly generations: number };
export type Reply<T> = { readonly value: T } | { readonly error: string };
