/** The few cities with the lowest keys among those offered, lowest first. Of equal keys the earlier stays. */
export class Nearest {
  readonly cities: Int32Array;
  readonly keys: Float64Array;
  count = 0;

  constructor(private readonly capacity: number) {
    this.cities = new Int32Array(capacity);
    this.keys = new Float64Array(capacity);
  }

  /** What a key must be below to get in. */
  get bound(): number {
    return this.count < this.capacity ? Infinity : this.keys[this.count - 1];
  }

  offer(city: number, key: number): void {
    if (key >= this.bound) return;
    const { cities, keys } = this;
    let place = this.count < this.capacity ? this.count++ : this.count - 1;
    for (; place > 0 && keys[place - 1] > key; place--) {
      cities[place] = cities[place - 1];
      keys[place] = keys[place - 1];
    }
    cities[place] = city;
    keys[place] = key;
  }
}
