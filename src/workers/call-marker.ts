const BYTES = 16;

export interface Call {
  readonly id: number;
  /** Tells two calls for one trial apart. */
  readonly serial: number;
}

/** A page can share memory only if it is cross-origin isolated. */
export function sharedMemory(): SharedArrayBuffer | undefined {
  const canShare = typeof SharedArrayBuffer === "function" && globalThis.crossOriginIsolated !== false;
  return canShare ? new SharedArrayBuffer(BYTES) : undefined;
}

/**
 * Which call of the objective a thread is in. In shared memory, the pool can read it while the thread is stuck,
 * or after it has died. Without, each side has its own, and the thread sends its marks.
 */
export class CallMarker {
  private readonly id: Float64Array;
  private readonly serial: Int32Array;

  constructor(memory: ArrayBufferLike = new ArrayBuffer(BYTES)) {
    this.id = new Float64Array(memory, 0, 1);
    this.serial = new Int32Array(memory, Float64Array.BYTES_PER_ELEMENT, 1);
  }

  /** Marks the start of a call, or with no id its end. The serial number is odd during a call. */
  mark(id: number | undefined): void {
    if (id !== undefined) this.id[0] = id;
    Atomics.store(this.serial, 0, ((this.serial[0] + 2) & ~1) | (id === undefined ? 0 : 1));
  }

  read(): Call | undefined {
    const serial = Atomics.load(this.serial, 0);
    const id = this.id[0];
    // A thread that moved on between the two reads is not stuck.
    return serial & 1 && serial === Atomics.load(this.serial, 0) ? { id, serial } : undefined;
  }
}
