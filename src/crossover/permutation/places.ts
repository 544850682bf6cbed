import type { Genes } from "../../genome/genes.js";

/** The inverse of an ordering: where each city stands in it. */
export function placesOf(order: Genes): number[] {
  const places = new Array<number>(order.length);
  for (let place = 0; place < order.length; place++) places[order[place]] = place;
  return places;
}
