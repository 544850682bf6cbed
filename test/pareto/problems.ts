import { createRandom, reals } from "chiasma";

export const minimizing = (count) => Array(count).fill("minimize");

/** DTLZ2, whose front is the unit sphere's positive part. */
export function sphereProblem(count, spareGenes = 4) {
  const objectives = (genes) => {
    let radius = genes.slice(count - 1).reduce((total, gene) => total + (gene - 0.5) ** 2, 1);
    const scores = genes.slice(0, count - 1).map((gene) => {
      const score = radius * Math.sin((gene * Math.PI) / 2);
      radius *= Math.cos((gene * Math.PI) / 2);
      return score;
    });
    return [...scores, radius];
  };
  const encoding = reals(count - 1 + spareGenes, { min: 0, max: 1 });
  return { encoding, objectives, goals: minimizing(count), seed: 1 };
}

/** Random points of that front. */
export function onSphere(size, count) {
  const random = createRandom(1);
  const points = Array.from({ length: size }, () => minimizing(count).map(() => Math.abs(random.gaussian())));
  return points.map((point) => point.map((score) => score / Math.hypot(...point)));
}

/** The members that one of the scores beats, lower being better. A score is a number or a list. */
export function beatenAmong(members, scores) {
  const rivals = scores.map((score) => [score].flat());
  return members.filter(({ fitness }) => {
    const own = [fitness].flat();
    return rivals.some((rival) => rival.every((x, k) => x <= own[k]) && rival.some((x, k) => x < own[k]));
  });
}

/** The mean distance from each target to the nearest member. */
export function distanceTo(targets, front) {
  const nearest = (target) =>
    Math.min(...front.map(({ fitness }) => Math.hypot(...fitness.map((score, k) => score - target[k]))));
  return targets.reduce((total, target) => total + nearest(target), 0) / targets.length;
}
