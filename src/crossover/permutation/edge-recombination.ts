import type { Genes } from "../../genome/genes.js";
import { defineCrossover, type GeneCrossover } from "../../operators/define.js";
import type { Random } from "../../random/random.js";
import { checkChoice, checkOptions } from "../../support/validate.js";
import { Unvisited } from "./unvisited.js";

/** Two neighbours in each of two parents. */
const SLOTS = 4;

/** Each city's neighbours in either parent, without repeats. */
export class EdgeTable {
  /** City c has `degrees[c]` neighbours, from `slots[SLOTS * c]` on. */
  private readonly slots: number[];
  private readonly degrees: number[];

  constructor(a: Genes, b: Genes) {
    this.slots = new Array<number>(SLOTS * a.length);
    this.degrees = new Array<number>(a.length).fill(0);
    for (let place = 0, before = a.length - 1; place < a.length; before = place++) {
      this.link(a[before], a[place]);
      this.link(b[before], b[place]);
    }
  }

  /** Strikes a city from its neighbours' lists. Returns the one with the fewest edges left, or −1 if none. */
  leave(city: number, random: Random): number {
    const { slots, degrees } = this;
    let next = -1;
    let fewest = SLOTS;
    let ties = 0;
    for (let k = 0; k < degrees[city]; k++) {
      const neighbour = slots[SLOTS * city + k];
      const slot = this.slotOf(neighbour, city);
      const left = --degrees[neighbour];
      slots[slot] = slots[SLOTS * neighbour + left];
      if (left > fewest) continue;
      ties = left < fewest ? 1 : ties + 1;
      fewest = left;
      if (ties === 1 || random.below(ties) === 0) next = neighbour;
    }
    return next;
  }

  /** Any of the cities with the fewest edges. */
  leastLinked(random: Random): number {
    const fewest = this.degrees.reduce((least, degree) => Math.min(least, degree));
    return random.pick(this.degrees.flatMap((degree, city) => (degree === fewest ? [city] : [])));
  }

  /** Where a city lists a neighbour, or −1. */
  slotOf(city: number, neighbour: number): number {
    const end = SLOTS * city + this.degrees[city];
    for (let slot = SLOTS * city; slot < end; slot++) if (this.slots[slot] === neighbour) return slot;
    return -1;
  }

  private link(one: number, other: number): void {
    if (one === other || this.slotOf(one, other) >= 0) return;
    this.slots[SLOTS * one + this.degrees[one]++] = other;
    this.slots[SLOTS * other + this.degrees[other]++] = one;
  }
}

/** The walk from `start`. `random` only breaks ties and leaves dead ends. */
function edgeRecombinationChild(a: Genes, b: Genes, start: number, random: Random): number[] {
  const edges = new EdgeTable(a, b);
  const unvisited = new Unvisited(a.length);
  const child = [start];
  unvisited.remove(start);
  for (let city = start; unvisited.count > 0; ) {
    city = edges.leave(city, random);
    if (city < 0) city = unvisited.pick(random);
    unvisited.remove(city);
    child.push(city);
  }
  return child;
}

/**
 * Options of {@link edgeRecombinationCrossover}.
 * @category Crossover
 */
export interface EdgeRecombinationOptions {
  /** Where the child starts: at either parent's first city, or at one with the fewest edges. Default `"parent"`. */
  readonly start?: "parent" | "fewestEdges";
}

/**
 * Edge recombination crossover (ER, Whitley): the one child starts at some city, and always
 * goes to the neighbour, in either parent, that has the fewest edges left. Ties are broken at random, and a
 * dead end leads to a random unvisited city. Choose it for symmetric tours, where only edges count.
 * @category Crossover
 */
export function edgeRecombinationCrossover(
  options: EdgeRecombinationOptions = {},
): GeneCrossover<"permutation"> {
  checkOptions("edgeRecombinationCrossover()", options, ["start"]);
  const start = checkChoice("edgeRecombinationCrossover: start", options.start ?? "parent", [
    "parent",
    "fewestEdges",
  ]);
  const firstCity = (a: Genes, b: Genes, random: Random): number =>
    start === "fewestEdges" ? new EdgeTable(a, b).leastLinked(random) : random.chance(0.5) ? a[0] : b[0];
  return defineCrossover(
    "edgeRecombinationCrossover",
    ["permutation"],
    ([{ genome: a }, { genome: b }], { random, witness }) => {
      const city = firstCity(a, b, random);
      return [edgeRecombinationChild(a, b, witness?.choose("start", city) ?? city, random)];
    },
    { childCount: 1 },
  );
}
