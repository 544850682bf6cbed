// MAP-Elites (Mouret and Clune, 2015): not one best design, but the best of every kind. A robot arm has six joints,
// and for each place that its hand can reach we want the pose that bends least. Shows a reduction of your own.
//   npx tsx examples/map-of-designs.ts
import { evolve, gaussianMutation, type Member, reals } from "chiasma";

type Pose = readonly number[];

const JOINTS = 6;
const SIDE = 15;

/** The kind of a design: which cell of the map the hand is in. */
function cellOf(pose: Pose): number {
  let [x, y, angle] = [0, 0, 0];
  for (const bend of pose) {
    angle += bend;
    x += Math.cos(angle) / JOINTS;
    y += Math.sin(angle) / JOINTS;
  }
  const band = (coordinate: number): number => Math.min(SIDE - 1, Math.floor(((coordinate + 1) / 2) * SIDE));
  return band(y) * SIDE + band(x);
}

/** The best member of each cell that has any. */
function elitesOf<M extends Pick<Member<Pose, Pose>, "value" | "fitness">>(
  members: readonly M[],
): Map<number, M> {
  const elites = new Map<number, M>();
  for (const member of members.toSorted((a, b) => b.fitness - a.fitness))
    elites.set(cellOf(member.value), member);
  return elites;
}

const { population } = evolve({
  encoding: reals(JOINTS, { min: -2, max: 2 }),
  minimize: (pose) => Math.hypot(...pose),
  populationSize: SIDE * SIDE,
  // Every elite is as likely a parent as any other, however it scores.
  selection: (members, count, { random }) =>
    Array.from({ length: count }, () => random.below(members.length)),
  mutation: gaussianMutation(),
  // A reduction returns exactly `count` members, so while cells are empty some elites stand twice.
  reduction(pool, count) {
    const elites = [...elitesOf(pool).values()];
    return Array.from({ length: count }, (_, i) => elites[i % elites.length]);
  },
  stop: { generations: 150 },
  seed: 1,
});

const map = elitesOf(population);
for (let row = 0; row < SIDE; row++) {
  const cells = Array.from({ length: SIDE }, (_, column) => map.get(row * SIDE + column)?.fitness.toFixed(1));
  console.log(cells.map((bend) => bend ?? " · ").join(" "));
}
console.log(`${map.size} places reached; each number is how much the arm bends to get there`);
