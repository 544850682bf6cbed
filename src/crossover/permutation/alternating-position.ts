import type { Genes } from "../../genome/genes.js";
import { defineCrossover, type GeneCrossover } from "../../operators/define.js";
import { checkOptions } from "../../support/validate.js";
import { Marks } from "./marks.js";

/** The cities of `first` and `second` in turn, each at its first appearance. */
export function alternatingChild(first: Genes, second: Genes, taken: Marks): number[] {
  const child: number[] = [];
  taken.reset(first.length);
  for (let turn = 0; child.length < first.length; turn++) {
    const city = (turn & 1 ? second : first)[turn >> 1];
    if (taken.has(city)) continue;
    taken.add(city);
    child.push(city);
  }
  return child;
}

/**
 * Alternating-position crossover (AP, Larrañaga and others): a child takes cities from each parent in turn,
 * skipping those it has. It draws nothing at random, and keeps every precedence that the parents share but few
 * of their edges.
 * @category Crossover
 */
export function alternatingPositionCrossover(
  options: Record<string, never> = {},
): GeneCrossover<"permutation"> {
  checkOptions("alternatingPositionCrossover()", options, []);
  const taken = new Marks();
  return defineCrossover(
    "alternatingPositionCrossover",
    ["permutation"],
    ([{ genome: a }, { genome: b }]) => [alternatingChild(a, b, taken), alternatingChild(b, a, taken)],
  );
}
