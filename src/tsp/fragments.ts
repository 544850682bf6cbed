/** Paths that share no city. At first, each city is one. */
export class Fragments {
  /** The two cities beside city c are at 2c and 2c + 1, or −1. With one-way edges, the second is the next. */
  private readonly links: Int32Array;
  /** For a city that ends a path, the path's other end. */
  private readonly farEnd: Int32Array;

  constructor(
    size: number,
    private readonly isDirected: boolean,
  ) {
    this.links = new Int32Array(2 * size).fill(-1);
    this.farEnd = new Int32Array(size);
    for (let city = 0; city < size; city++) this.farEnd[city] = city;
  }

  hasEdge(from: number, to: number): boolean {
    return this.links[2 * from + 1] === to || (!this.isDirected && this.links[2 * from] === to);
  }

  /** Whether a path can be entered at this city. */
  isStart(city: number): boolean {
    return this.freeLink(city, 0) >= 0;
  }

  hasRoom(from: number, to: number): boolean {
    return this.freeLink(from, 1) >= 0 && this.isStart(to);
  }

  /** Adds an edge if it joins the ends of two paths, and says whether it did. */
  join(from: number, to: number): boolean {
    const { links, farEnd } = this;
    if (!this.hasRoom(from, to) || farEnd[from] === to) return false;
    links[this.freeLink(from, 1)] = to;
    links[this.freeLink(to, 0)] = from;
    const first = farEnd[from];
    const last = farEnd[to];
    farEnd[first] = last;
    farEnd[last] = first;
    return true;
  }

  /** Where the path through a city can be entered. */
  startOf(member: number): number {
    let city = member;
    for (let previous = -1; !this.isStart(city); ) {
      const next = this.isDirected ? this.links[2 * city] : this.onward(city, previous);
      previous = city;
      city = next;
    }
    return city;
  }

  /** Appends the path from `start` to the tour, and strikes its cities off `isPending`. */
  follow(start: number, tour: number[], isPending: Uint8Array): void {
    for (let city = start, previous = -1; city >= 0; ) {
      tour.push(city);
      isPending[city] = 0;
      const next = this.onward(city, previous);
      previous = city;
      city = next;
    }
  }

  private onward(city: number, previous: number): number {
    return this.links[2 * city] === previous ? this.links[2 * city + 1] : this.links[2 * city];
  }

  private freeLink(city: number, side: number): number {
    const link = 2 * city + side;
    if (this.links[link] < 0) return link;
    return !this.isDirected && this.links[link ^ 1] < 0 ? link ^ 1 : -1;
  }
}
