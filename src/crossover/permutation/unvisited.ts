import type { Random } from "../../random/random.js";
import { tabulate } from "../../support/lists.js";

/** The cities that a growing tour still lacks. Testing, removing and drawing one each take constant time. */
export class Unvisited {
  private readonly cities: number[];
  private readonly places: number[];

  constructor(size: number) {
    this.cities = tabulate(size, (city) => city);
    this.places = this.cities.slice();
  }

  get count(): number {
    return this.cities.length;
  }

  /** False for any number that is not a city. */
  has(city: number): boolean {
    return this.places[city] >= 0;
  }

  remove(city: number): void {
    const { cities, places } = this;
    const last = cities[cities.length - 1];
    cities[places[city]] = last;
    places[last] = places[city];
    places[city] = -1;
    cities.pop();
  }

  pick(random: Random): number {
    return random.pick(this.cities);
  }

  /** Fills each negative entry of a partial tour with a random one of these cities. */
  fillGaps(tour: number[], random: Random): number[] {
    for (let place = 0; place < tour.length; place++) {
      if (tour[place] >= 0) continue;
      tour[place] = this.pick(random);
      this.remove(tour[place]);
    }
    return tour;
  }
}
