import type { Axis, Vector } from "../core/space.js";
import type { Bounds } from "../genome/bounds.js";
import { firstWhere } from "../support/lists.js";
import { clamp } from "../support/numbers.js";

/** The axis of the whole numbers from `min` to `max`. Half a step more at each end gives the bounds their share. */
export function wholeAxis(min: number, max: number, isOrdered: boolean): Axis {
  return { min: min - 0.5, max: max + 0.5, levels: max - min + 1, isOrdered };
}

export function realAxis(min: number, max: number): Axis {
  return { min, max, levels: min === max ? 1 : Infinity, isOrdered: true };
}

/** An array genome whose genes are its coordinates. */
export function geneVector(
  length: number,
  { min, max }: Bounds,
  genes: "reals" | "integers",
): Vector<readonly number[]> {
  const isReal = genes === "reals";
  return {
    length,
    isWhole: true,
    axis: (i) => (isReal ? realAxis(min(i), max(i)) : wholeAxis(min(i), max(i), true)),
    read: (genome, point, offset) => point.set(genome, offset),
    write(point, offset) {
      const genome: number[] = [];
      for (let i = 0; i < length; i++) {
        const coordinate = point[offset + i];
        genome.push(clamp(isReal ? coordinate : Math.floor(coordinate + 0.5), min(i), max(i)));
      }
      return genome;
    },
  };
}

type Axes = Pick<Vector<unknown>, "length" | "axis">;

/** Several vectors' axes end to end, and where each vector starts. */
export function joinAxes(vectors: readonly Axes[]): Axes & { readonly starts: readonly number[] } {
  let length = 0;
  const starts = vectors.map((vector) => {
    length += vector.length;
    return length - vector.length;
  });
  const axis = (index: number): Axis => {
    const owner = firstWhere(0, starts.length, (i) => starts[i] > index) - 1;
    return vectors[owner].axis(index - starts[owner]);
  };
  return { length, axis, starts };
}

export function axesInUse(vectors: readonly Vector<unknown>[]): number {
  return vectors.reduce((sum, { length, inUse = length }) => sum + inUse, 0);
}

/** A genome that is one coordinate. */
export function scalarVector<G>(
  axis: Axis,
  coordinateOf: (genome: G) => number,
  genomeAt: (coordinate: number) => G,
): Vector<G> {
  return {
    length: 1,
    isWhole: true,
    axis: () => axis,
    read(genome, point, offset) {
      point[offset] = coordinateOf(genome);
    },
    write: (point, offset) => genomeAt(point[offset]),
  };
}
