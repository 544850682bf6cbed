// Vehicle routing: serve every customer from one depot, in vehicles of one capacity, over the least distance.
// The genome only orders the customers, and `split` cuts that order into routes, so every genome is feasible.
// It suits a few hundred customers. On more, it prints the best routes that it has after a minute.
//   npx tsx examples/vehicle-routing.ts [CVRPLIB_FILE] [--seed SEED]
import { evolve, type Mutation, orderCrossover, permutation, simpleInversionMutation } from "chiasma";
import { readInput } from "./support/command-line.js";
import { parseDeliveries, sampleDeliveries } from "./support/deliveries.js";

/** Gene i stands for customer i + 1. */
type Order = readonly number[];
/** All the routes end to end, with the depot, 0, before and after each: 0 3 1 0 2 4 0. */
type Plan = readonly number[];

const { instance, seed } = readInput(parseDeliveries, sampleDeliveries);
const { capacity, demands, distances: d } = instance;

const lengthOf = (plan: Plan): number => plan.slice(1).reduce((sum, stop, i) => sum + d[plan[i]][stop], 0);

/** The shortest plan that keeps the order, by dynamic programming over where each route starts. */
function split(order: Order): Plan {
  const stops = order.map((gene) => gene + 1);
  const cheapest = [{ length: 0, lastStart: 0 }];
  for (let start = 0; start < stops.length; start++) {
    let load = 0;
    let outward = cheapest[start].length;
    for (let end = start; end < stops.length; end++) {
      load += demands[stops[end]];
      if (load > capacity) break;
      outward += d[end === start ? 0 : stops[end - 1]][stops[end]];
      const length = outward + d[stops[end]][0];
      if (length < (cheapest[end + 1]?.length ?? Infinity)) cheapest[end + 1] = { length, lastStart: start };
    }
  }
  const plan = [0];
  for (let end = stops.length; end > 0; end = cheapest[end].lastStart) {
    plan.unshift(0, ...stops.slice(cheapest[end].lastStart, end));
  }
  return plan;
}

const detour = (from: number, via: number, to: number): number => d[from][via] + d[via][to] - d[from][to];

/** A good move nearly always puts a customer beside a near one, so only those are tried. */
const NEIGHBOURS = 20;
const customers = [...demands.keys()].slice(1);
const neighbours = d.map((row, stop) =>
  customers
    .filter((other) => other !== stop)
    .sort((a, b) => row[a] - row[b])
    .slice(0, NEIGHBOURS),
);

/** A plan, with tables that tell at once whether a move would overload a vehicle. */
class Routes {
  /** Where each customer is in the plan. */
  readonly position = new Int32Array(demands.length);
  /** For each position: the number of its route, and the route's load up to there and from there on. */
  private readonly route: Int32Array;
  private readonly upTo: Float64Array;
  private readonly from: Float64Array;

  constructor(readonly plan: number[]) {
    this.route = new Int32Array(plan.length);
    this.upTo = new Float64Array(plan.length);
    this.from = new Float64Array(plan.length);
    this.update();
  }

  private update(): true {
    const { plan, position, route, upTo, from } = this;
    for (let k = 1, back = plan.length - 2; k < plan.length; k++, back--) {
      position[plan[k]] = k;
      route[k] = route[k - 1] + (plan[k] === 0 ? 1 : 0);
      upTo[k] = plan[k] === 0 ? 0 : upTo[k - 1] + demands[plan[k]];
      from[back] = plan[back] === 0 ? 0 : from[back + 1] + demands[plan[back]];
    }
    return true;
  }

  /** Each move is made only if it shortens the plan and fits, and says whether it was. This one may span routes. */
  reverse(i: number, j: number): boolean {
    const { plan: p, route, upTo, from } = this;
    if (d[p[i - 1]][p[j]] + d[p[i]][p[j + 1]] >= d[p[i - 1]][p[i]] + d[p[j]][p[j + 1]]) return false;
    const load = Math.max(upTo[i - 1] + upTo[j], from[i] + from[j + 1]);
    if (route[i - 1] !== route[j] && load > capacity) return false;
    p.splice(i, j - i + 1, ...p.slice(i, j + 1).reverse());
    return this.update();
  }

  /** Puts the customer at i after position j. */
  move(i: number, j: number): boolean {
    const { plan: p, route, upTo, from } = this;
    if (j === i || j === i - 1 || detour(p[j], p[i], p[j + 1]) >= detour(p[i - 1], p[i], p[i + 1]))
      return false;
    if (route[i] !== route[j] && upTo[j] + demands[p[i]] + from[j + 1] > capacity) return false;
    p.splice(i < j ? j : j + 1, 0, ...p.splice(i, 1));
    return this.update();
  }

  swap(i: number, j: number): boolean {
    const { plan: p, route, upTo, from } = this;
    if (p[j] === 0 || Math.abs(i - j) < 2) return false;
    const cost = (at: number, stop: number): number => d[p[at - 1]][stop] + d[stop][p[at + 1]];
    if (cost(i, p[j]) + cost(j, p[i]) >= cost(i, p[i]) + cost(j, p[j])) return false;
    const load = Math.max(
      upTo[i - 1] + demands[p[j]] + from[i + 1],
      upTo[j - 1] + demands[p[i]] + from[j + 1],
    );
    if (route[i] !== route[j] && load > capacity) return false;
    [p[i], p[j]] = [p[j], p[i]];
    return this.update();
  }

  /** Tries each move that would put the customer at i beside the one at j. */
  join(i: number, j: number): boolean {
    const [first, last] = i < j ? [i, j] : [j, i];
    if (this.reverse(first + 1, last) || this.reverse(first, last - 1)) return true;
    return this.move(i, j) || this.move(i, j - 1) || this.swap(i, j + 1) || this.swap(i, j - 1);
  }
}

/** Reverses stretches, moves stops and swaps them, until none of that helps. */
const improve: Mutation<Order> = (order) => {
  const routes = new Routes([...split(order)]);
  const { plan, position } = routes;
  for (let hasGained = true; hasGained; ) {
    hasGained = false;
    for (const gene of order) {
      for (const near of neighbours[gene + 1])
        if (routes.join(position[gene + 1], position[near])) hasGained = true;
    }
  }
  return plan.filter((stop) => stop !== 0).map((stop) => stop - 1);
};

const { best } = evolve({
  encoding: permutation(demands.length - 1),
  minimize: (order) => lengthOf(split(order)),
  populationSize: 50,
  crossover: orderCrossover(),
  mutation: simpleInversionMutation(),
  localSearch: improve,
  stop: { stagnation: 100, seconds: 60 },
  seed,
});

console.log(`length: ${best.fitness}`);
for (const route of split(best.value).slice(1, -1).join(" ").split(" 0 ")) console.log(`route: ${route}`);
