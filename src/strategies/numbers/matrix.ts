import { tabulate } from "../../support/lists.js";

/** A lower triangular matrix, or the lower half of a symmetric one. Row i has i + 1 entries. */
export type Triangle = Float64Array[];

export function diagonalMatrix(size: number, entryAt: (index: number) => number): Triangle {
  return tabulate(size, (i) => new Float64Array(i + 1).fill(entryAt(i), i));
}

/** The scalar product of the first `count` entries. */
export function dot(a: Float64Array, b: Float64Array, count: number = a.length): number {
  let sum = 0;
  for (let i = 0; i < count; i++) sum += a[i] * b[i];
  return sum;
}

export function norm(vector: Float64Array): number {
  return Math.sqrt(dot(vector, vector));
}

/** M ← M + weight · v vᵀ. */
export function addOuterProduct(M: Triangle, v: Float64Array, weight: number): void {
  for (let i = 0; i < M.length; i++) {
    const row = M[i];
    const weighted = weight * v[i];
    for (let j = 0; j <= i; j++) row[j] += weighted * v[j];
  }
}

/** Overwrites b with L⁻¹ b. Only the first `count` rows take part. */
export function solveLower(L: Triangle, b: Float64Array, count: number = L.length): Float64Array {
  for (let i = 0; i < count; i++) b[i] = (b[i] - dot(L[i], b, i)) / L[i][i];
  return b;
}

/** Overwrites b with L⁻ᵀ b. */
export function solveTransposed(L: Triangle, b: Float64Array): Float64Array {
  for (let i = L.length - 1; i >= 0; i--) {
    const row = L[i];
    b[i] /= row[i];
    for (let j = 0; j < i; j++) b[j] -= row[j] * b[i];
  }
  return b;
}

/** Turns row i of a symmetric matrix into row i of its Cholesky factor, given the factor's earlier rows. */
export function factorRow(L: Triangle, row: Float64Array): Float64Array {
  const i = row.length - 1;
  solveLower(L, row, i);
  // Rounding may leave nothing of the diagonal when the matrix is nearly singular.
  row[i] = Math.sqrt(Math.max(row[i] - dot(row, row, i), Number.EPSILON * Math.abs(row[i])));
  return row;
}

/** The L for which L Lᵀ = M. */
export function cholesky(M: Triangle): Triangle {
  const L: Triangle = [];
  for (const row of M) L.push(factorRow(L, row.slice()));
  return L;
}
