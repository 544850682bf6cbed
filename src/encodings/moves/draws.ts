import type { Context } from "../../core/context.js";
import type { Draft } from "../../genome/genes.js";
import type { Random } from "../../random/random.js";

/** Every position in turn. Drawing at random would try some many times before others once. */
export function nextPosition(length: number, { memory }: Context): number {
  return memory("defaults.sweep", () => [0])[0]++ % length;
}

/** From 1 to about `most`, each order of magnitude as likely as the next. That is drawn apart, so that it can be learnt. */
export function drawMagnitude(most: number, random: Random): number {
  const orders = Math.max(1, Math.round(Math.log2(most + 1)));
  return Math.floor((most + 1) ** ((random.below(orders) + random.next()) / orders));
}

/** A position whose gene differs from the one at `position`, if there is one: the first from a random place on. */
export function drawUnlike(genes: Draft, position: number, random: Random): number {
  const { length } = genes;
  let other = random.below(length);
  for (let tries = 1; tries < length && genes[other] === genes[position]; tries++)
    other = other + 1 < length ? other + 1 : 0;
  return other;
}
