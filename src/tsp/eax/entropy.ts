import type { Member } from "../../core/members.js";
import type { Tour } from "../cycle.js";
import type { Child } from "./child.js";
import { EdgeFrequencies } from "./edge-frequencies.js";

/**
 * The edges of one run's population, and the entropy H = −Σ (F/λ) ln(F/λ) over them. At the start of a generation
 * it depends on the population alone, so a checkpoint need not hold it.
 */
export class EdgeEntropy {
  private readonly counts: EdgeFrequencies;
  private population: readonly Member<Tour>[] = [];
  /** The tour counted for each member: its own, or the child expected to replace it. */
  private readonly counted: Tour[] = [];
  /** What an edge used by F tours adds to H, at index F + 1. */
  private entropy = new Float64Array(0);

  constructor(size: number, isDirected: boolean) {
    this.counts = new EdgeFrequencies(size, isDirected);
  }

  /** Recounts the members of a new generation that are not as expected, such as migrants. */
  follow(population: readonly Member<Tour>[]): void {
    if (population === this.population) return;
    const { counts, counted } = this;
    const size = population.length;
    const surplus = new Map<Tour, number>();
    for (const tour of counted) surplus.set(tour, (surplus.get(tour) ?? 0) + 1);
    counted.length = 0;
    for (const { genome } of population) {
      surplus.set(genome, (surplus.get(genome) ?? 0) - 1);
      counted.push(genome);
    }
    for (const [tour, excess] of surplus) if (excess !== 0) counts.addTour(tour, -excess);
    this.entropy = new Float64Array(size + 3).map((_, i) =>
      i > 1 ? ((1 - i) / size) * Math.log((i - 1) / size) : 0,
    );
    this.population = population;
  }

  /** How much H would fall if the child took its parent's place. */
  entropyLost(child: Child): number {
    const { counts, entropy } = this;
    const { cuts, cutCount, partner } = child;
    let lost = 0;
    for (let k = 0; k < cutCount; k++) {
      const right = 2 * cuts[k] + 1;
      const left = child.across(right);
      if (partner[right] === left) continue;
      const removed = counts.get(child.cityAt(right), child.cityAt(left));
      lost += entropy[removed + 1] - entropy[removed];
      if (ownsEdge(right, partner[right])) lost += this.lostByAdding(child, right);
      if (ownsEdge(left, partner[left])) lost += this.lostByAdding(child, left);
    }
    return lost;
  }

  /** Counts `tour`, which the child spells out, in its parent's place, unless an earlier child has that. */
  expect(parent: Member<Tour>, child: Child, tour: Tour): void {
    const { counts, counted } = this;
    const { cuts, cutCount, partner } = child;
    const place = this.population.indexOf(parent);
    if (counted[place] !== parent.genome) return;
    counted[place] = tour;
    for (let k = 0; k < cutCount; k++) {
      const right = 2 * cuts[k] + 1;
      const left = child.across(right);
      counts.add(child.cityAt(right), child.cityAt(left), -1);
      for (const port of [right, left]) {
        if (ownsEdge(port, partner[port])) counts.add(child.cityAt(port), child.cityAt(partner[port]), 1);
      }
    }
  }

  private lostByAdding(child: Child, port: number): number {
    const count = this.counts.get(child.cityAt(port), child.cityAt(child.partner[port]));
    return this.entropy[count + 1] - this.entropy[count + 2];
  }
}

/** True for exactly one of an edge's two ports: for a one-way edge, the one that it leaves through. */
function ownsEdge(port: number, partner: number): boolean {
  return (port ^ partner) & 1 ? (port & 1) === 1 : port < partner;
}
