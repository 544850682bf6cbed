import type { Context } from "../../core/context.js";
import type { Draft } from "../../genome/genes.js";
import type { Random } from "../../random/random.js";

/** Every position in turn. Drawing at random would try some many times before others once. */
export function nextPosition(length: number, { memory }: Context): number {
  return memory("defaults.sweep", () => [0])[0]++ % length;
}

/** From 1 to about `most`, each order of magnitude as likely as the next. */
export function drawMagnitude(most: number, random: Random): number {
  return Math.floor((most + 1) ** random.next());
}

/** A position whose gene differs from the one at `position`, unless a hundred draws find none. */
export function drawUnlike(genes: Draft, position: number, random: Random): number {
  let other = position;
  for (let tries = 0; tries < 100 && genes[other] === genes[position]; tries++)
    other = random.below(genes.length);
  return other;
}
