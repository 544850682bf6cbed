import type { Kernel } from "./kernel.js";
import type { Point } from "./unit-box.js";

export function dot(a: Float64Array, b: Float64Array, count: number): number {
  let sum = 0;
  for (let i = 0; i < count; i++) sum += a[i] * b[i];
  return sum;
}

/** A Gaussian process as the Cholesky factor of its points' covariances, which grows by a row for each point. */
export class GaussianProcess {
  /** What each point in turn tells of the one last explained or added. */
  shares = new Float64Array(1);
  private readonly points: Point[] = [];
  private readonly rows: Float64Array[] = [];

  constructor(
    private readonly kernel: Kernel,
    points: readonly Point[],
  ) {
    for (const point of points) this.add(point);
  }

  add(point: Point): void {
    const { kernel, points, rows, shares: row } = this;
    row[points.length] = Math.sqrt(this.explain(point) + kernel.noise);
    points.push(point);
    rows.push(row);
    this.shares = new Float64Array(row.length + 1);
    this.shares.set(row);
  }

  /** Finds the point's `shares`, and returns the variance that they leave. */
  explain(point: Point): number {
    const { kernel, points, rows, shares } = this;
    for (let i = 0; i < points.length; i++)
      shares[i] = (kernel.covariance(point, points[i]) - dot(rows[i], shares, i)) / rows[i][i];
    return Math.max(0, kernel.covariance(point, point) - dot(shares, shares, points.length));
  }

  /** What is news in each value, given those before it. Its product with a point's shares is the forecast there. */
  surprises(values: Float64Array): Float64Array {
    const news = values.slice();
    for (let i = 0; i < news.length; i++) news[i] = (news[i] - dot(this.rows[i], news, i)) / this.rows[i][i];
    return news;
  }

  /** The inverse of the covariance matrix. */
  precision(): Float64Array[] {
    const { rows } = this;
    const count = rows.length;
    // Column j of the factor's inverse, from the bottom up, so that its zeros come last.
    const columns = rows.map((_, j) => {
      const column = new Float64Array(count);
      for (let i = j; i < count; i++) {
        const row = rows[i];
        let sum = +(i === j);
        for (let k = j; k < i; k++) sum -= row[k] * column[k];
        column[i] = sum / row[i];
      }
      return column.reverse();
    });
    const matrix = rows.map(() => new Float64Array(count));
    for (let i = 0; i < count; i++) {
      for (let j = 0; j <= i; j++) {
        matrix[i][j] = dot(columns[i], columns[j], count - i);
        matrix[j][i] = matrix[i][j];
      }
    }
    return matrix;
  }
}
