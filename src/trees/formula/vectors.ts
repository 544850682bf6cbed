// The loops over rows in which a fit spends its time.

/** A power above this is not worth spelling out as products. A step of a fit can try any. */
const MOST_PRODUCTS = 16;

export function dot(a: Float64Array, b: Float64Array): number {
  let even = 0;
  let odd = 0;
  let i = 1;
  for (; i < a.length; i += 2) {
    even += a[i - 1] * b[i - 1];
    odd += a[i] * b[i];
  }
  return even + odd + (i === a.length ? a[i - 1] * b[i - 1] : 0);
}

export function addScaled(out: Float64Array, values: Float64Array, by: number): void {
  for (let i = 0; i < out.length; i++) out[i] += by * values[i];
}

export function multiplyInto(out: Float64Array, a: Float64Array, b: Float64Array): void {
  for (let i = 0; i < out.length; i++) out[i] = a[i] * b[i];
}

/** Common powers are spelt out, because `**` takes some thirty times as long as a product. */
export function raiseInto(out: Float64Array, base: Float64Array, power: number): void {
  const { length } = out;
  const size = Math.abs(power);
  if (!Number.isInteger(2 * power)) {
    for (let i = 0; i < length; i++) out[i] = Math.exp(power * Math.log(base[i]));
    return;
  }
  if (size === 0 || size > MOST_PRODUCTS) {
    for (let i = 0; i < length; i++) out[i] = base[i] ** power;
    return;
  }
  const isWhole = Number.isInteger(size);
  if (isWhole) out.set(base);
  else for (let i = 0; i < length; i++) out[i] = Math.sqrt(base[i]);
  for (let left = Math.floor(size) - Number(isWhole); left > 0; left--) multiplyInto(out, out, base);
  if (power < 0) for (let i = 0; i < length; i++) out[i] = 1 / out[i];
}

export function changesSign(values: Float64Array): boolean {
  for (let i = 1; i < values.length; i++) if (values[i] > 0 !== values[0] > 0) return true;
  return false;
}
