import { RandomStream } from "../../random/random.js";

/** Multiples of these, as fractions of 2³², cover a square evenly (Roberts's R₂ sequence). */
const STRIDES = [0xc13fa9a9, 0x91e10da5];

/** Spreads each bit of a 32-bit number over all the others. */
export function scramble(bits: number): number {
  const once = Math.imul(bits ^ (bits >>> 16), 0x7feb352d);
  const twice = Math.imul(once ^ (once >>> 15), 0x846ca68b);
  return twice ^ (twice >>> 16);
}

/**
 * The generator that moves draw from. A ticket fixes all its draws, so a move can be made again on another genome.
 * Consecutive tickets spread their first two draws evenly, so a move comes to most places before it repeats one.
 */
export class TicketRandom extends RandomStream {
  private ticket = 0;
  private draws = 0;

  constructor() {
    super([0, 0, 0, 1]);
  }

  rewind(ticket: number): void {
    this.ticket = ticket;
    this.draws = 0;
  }

  override next(): number {
    const draw = this.draws++;
    const bits = draw < 2 ? Math.imul(this.ticket, STRIDES[draw]) : scramble(scramble(this.ticket) + draw);
    return (bits >>> 0) / 2 ** 32;
  }

  override below(count: number): number {
    return Math.floor((count < 2 ** 20 ? this.next() : this.real(0, 1)) * count);
  }

  override real(min: number, max: number): number {
    const share = this.next() + Math.floor(this.next() * 2 ** 21) / 2 ** 53;
    return Math.min(max, Math.max(min, min * (1 - share) + max * share));
  }
}
