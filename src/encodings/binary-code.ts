import type { Genes } from "../genome/genes.js";

// Arithmetic stands in for the bitwise operators, which stop at 32 bits.

/** The whole number in bits [from, to), the most significant first. */
export function readCode(genes: Genes, from: number, to: number, gray: boolean): number {
  let code = 0;
  let bit = 0;
  for (let i = from; i < to; i++) {
    bit = gray ? bit ^ genes[i] : genes[i];
    code = code * 2 + bit;
  }
  return code;
}

/** A whole number as `width` bits, the most significant first. */
export function writeCode(code: number, width: number, gray: boolean): number[] {
  const plain = Array.from({ length: width }, (_, i) => Math.floor(code / 2 ** (width - 1 - i)) % 2);
  return gray ? plain.map((bit, i) => (i === 0 ? bit : bit ^ plain[i - 1])) : plain;
}

/** The fewest bits that tell this many values apart, and at least one. */
export function widthFor(values: number): number {
  let width = 1;
  while (2 ** width < values) width++;
  return width;
}
