const doubleBits = /* @__PURE__ */ new DataView(new ArrayBuffer(8));

/** Spreads each bit of a 32-bit number over all the others. */
export function scramble(word: number): number {
  const half = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const mixed = Math.imul(half ^ (half >>> 13), 0xc2b2ae35);
  return mixed ^ (mixed >>> 16);
}

/**
 * A fast 64-bit hash that is not cryptographic.
 * Saved checkpoints hold its digests, so its arithmetic is part of their format.
 */
export class Hasher {
  private low = 0x243f6a88;
  private high = 0x13198a2e;

  word(word: number): this {
    const low = Math.imul(this.low ^ word, 0x9e3779b1);
    const high = Math.imul(this.high + word, 0x27d4eb2f);
    this.low = low ^ (low >>> 15);
    this.high = ((high << 13) | (high >>> 19)) ^ low;
    return this;
  }

  number(value: number): this {
    if ((value | 0) === value) return this.word(value);
    doubleBits.setFloat64(0, value);
    return this.word(doubleBits.getInt32(0)).word(doubleBits.getInt32(4));
  }

  text(text: string): this {
    for (let i = 0; i < text.length; i++) this.word(text.charCodeAt(i));
    return this.word(text.length);
  }

  /** 32 well-mixed bits of everything fed so far. Each call gives new ones. */
  squeeze(): number {
    this.word(1);
    return scramble(this.low ^ scramble(this.high));
  }

  /** 53 bits, as a safe integer. */
  digest(): number {
    return (this.squeeze() >>> 11) * 2 ** 32 + (this.squeeze() >>> 0);
  }
}
