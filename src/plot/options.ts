import { checkChoice, checkNumber, checkOptions, refuse } from "../support/validate.js";

/**
 * The options of every picture.
 * @category Pictures
 */
export interface PictureOptions {
  /** A heading. Like every label, it is drawn as plain text. */
  readonly title?: string;
  /** A quieter line under the heading. */
  readonly subtitle?: string;
  /** In pixels, at least 240. Default 720, or more for a front of over nine objectives. */
  readonly width?: number;
  /** In pixels, at least 200. The default suits the picture. */
  readonly height?: number;
  /** The colours, background included. Default `"auto"`, which follows the reader's colour scheme. */
  readonly theme?: "auto" | "light" | "dark";
}

const MAX_SIDE = 100_000;

export function checkText(name: string, text: unknown): void {
  if (text !== undefined && typeof text !== "string") refuse(name, "a string", text);
}

/** The name of each of `count` objectives: the user's, or else its number. */
export function readNames(owner: string, names: unknown, count: number): (objective: number) => string {
  if (names === undefined) return (k) => `Objective ${k}`;
  if (Array.isArray(names) && names.length === count && [...names].every((name) => typeof name === "string"))
    return (k) => names[k] ?? `Objective ${k}`;
  return refuse(`${owner}: names`, `an array of ${count} string${count === 1 ? "" : "s"}`, names);
}

/** Checks the options that all pictures share, and that there are no others than `own`. */
export function checkPictureOptions(owner: string, options: PictureOptions, own: readonly string[]): void {
  checkOptions(`${owner}()`, options, ["title", "subtitle", "width", "height", "theme", ...own]);
  const { title, subtitle, width, height, theme = "auto" } = options;
  checkText(`${owner}: title`, title);
  checkText(`${owner}: subtitle`, subtitle);
  if (width !== undefined) checkNumber(`${owner}: width`, width, 240, MAX_SIDE);
  if (height !== undefined) checkNumber(`${owner}: height`, height, 200, MAX_SIDE);
  checkChoice(`${owner}: theme`, theme, ["auto", "light", "dark"]);
}
