/**
 * An array genome: plain numbers, or bytes for `bits(n, { compact: true })`.
 * @category Writing operators
 */
export type Genes = readonly number[] | Uint8Array;

/** Genes that nobody else has seen yet, and so may be written to. */
export type Draft = number[] | Uint8Array;

// Views into a shared slab cost a fraction of separate buffers. No byte is handed out twice.
const SLAB_BYTES = 16_384;
const LONGEST_IN_SLAB = SLAB_BYTES / 4;
let slab: Uint8Array | undefined;
let slabBuffer: ArrayBuffer;
let slabUsed = 0;

/** Bytes whose content is arbitrary: the caller must fill them all. */
export function allocateBytes(length: number): Uint8Array {
  if (length > LONGEST_IN_SLAB) return new Uint8Array(length);
  // A slab that a user transferred to another thread has length 0.
  if (slab === undefined || slabUsed + length >= slab.length) {
    slabBuffer = new ArrayBuffer(SLAB_BYTES);
    slab = new Uint8Array(slabBuffer);
    slabUsed = 0;
  }
  slabUsed += length;
  return new Uint8Array(slabBuffer, slabUsed - length, length);
}

export function copyGenes(genes: Genes): Draft {
  if (Array.isArray(genes) || !(genes instanceof Uint8Array)) return genes.slice();
  const copy = allocateBytes(genes.length);
  copy.set(genes);
  return copy;
}

/** A shallow copy of an array genome; any other genome as it is. */
export function copyIfGenes<G>(genome: G): G {
  return Array.isArray(genome) || genome instanceof Uint8Array ? (copyGenes(genome) as G) : genome;
}

/** Copies of two genomes that have exchanged the segment [from, to). */
export function exchangeSegment(a: Genes, b: Genes, from: number, to: number): Draft[] {
  const first = copyGenes(a);
  const home = slab;
  const second = copyGenes(b);
  if (!(a instanceof Uint8Array && b instanceof Uint8Array)) {
    for (let i = from; i < to; i++) {
      if (a[i] === b[i]) continue;
      first[i] = b[i];
      second[i] = a[i];
    }
  } else if (
    home === slab &&
    Math.max(a.length, b.length) <= LONGEST_IN_SLAB &&
    slabUsed + to - from <= SLAB_BYTES
  ) {
    // The copies end the slab's used part. Swapping through its free part is cheaper than making two views.
    const secondStart = slabUsed - b.length;
    const firstStart = secondStart - a.length;
    slab?.copyWithin(slabUsed, firstStart + from, firstStart + to);
    slab?.copyWithin(firstStart + from, secondStart + from, secondStart + to);
    slab?.copyWithin(secondStart + from, slabUsed, slabUsed + to - from);
  } else {
    (first as Uint8Array).set(b.subarray(from, to), from);
    (second as Uint8Array).set(a.subarray(from, to), from);
  }
  return [first, second];
}

export function swapGenes(genes: Draft, i: number, j: number): void {
  const gene = genes[i];
  genes[i] = genes[j];
  genes[j] = gene;
}
