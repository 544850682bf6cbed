import type { Random } from "../../random/random.js";

// Simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983, on Metropolis et al., 1953) is this:
//
//   repeat:  x′ = a random neighbour of x        round.ts, `breeder`
//            ΔE = E(x′) − E(x)                   walk.ts, `testStep`
//            if accepts(ΔE, T):  x = x′          here
//            lower T                             here, and schedule.ts
//
// Our departures from it, each with its reason:
//
// 1. T₀ is taken from the last gains of a descent at T = 0 (descent.ts), so the user has no temperature to choose and
//    the scale of the scores does not matter. If those gains fall into levels, as with a penalty, each has a cooling.
// 2. α is not constant: T₀ is lowered if the walk melts, and the last T follows the size of the steps (schedule.ts).
// 3. A generation proposes several neighbours of one x, so that they can be scored at once. The walker takes the
//    steepest of those that are accepted, and the others are merged into one child of the next generation (merge.ts).
// 4. Neighbours are not equally likely. Moves that have shifted energy are made more often (move-shares.ts), and so
//    are draws that came near to being accepted (guide.ts). That gives up detailed balance to save evaluations.
// 5. A neighbour that the run has scored before is judged by that score, for nothing. Where most have been, a child
//    gets several moves, so as to reach new ground (round.ts, `wander`).
// 6. E = cost + price × violation, at a price that holds the walker near the border of what is feasible (price.ts).
//    Until something is feasible, T may rise (schedule.ts, `thaw`), and near the end of the budget the walker descends
//    on the violation alone. One that stays infeasible for long goes back to the best (round.ts, `update`).
// 7. There are several coolings, each longer than the last (rounds.ts), so that an easy problem ends early.

/** Metropolis's criterion: a step with ΔE ≤ 0 is always accepted, and any other with probability exp(−ΔE / T). */
export function accepts(ΔE: number, T: number, random: Random): boolean {
  return ΔE <= 0 || random.chance(Math.exp(-ΔE / T));
}

/** Geometric cooling, Tₖ = αᵏ T₀, with the α that leads from `T0` to `Tend` as `progress` goes from 0 to 1. */
export function temperatureAt(progress: number, T0: number, Tend: number): number {
  return T0 && T0 * (Tend / T0) ** progress;
}
