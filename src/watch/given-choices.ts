import type { OperatorChoices } from "../core/watching.js";
import type { ChoiceLimits, Witness } from "../core/witness.js";
import { isList, refuse, show } from "../support/validate.js";
import { readGenes, readIntegers } from "./by-hand.js";

export const CHOICE_NAMES = [
  "cuts",
  "mask",
  "segment",
  "positions",
  "donors",
  "after",
  "order",
  "start",
] as const;

function ascending(name: string, positions: number[]): number[] {
  if (new Set(positions).size < positions.length) refuse(name, "all different", positions);
  return positions.sort((a, b) => a - b);
}

/** Puts a student's choices in the place of those that an operator draws, having checked that they fit. */
export class GivenChoices implements Witness {
  private readonly asked = new Set<keyof OperatorChoices>();

  /** `cities` has the student's name for each city, which the operator knows by its index. */
  constructor(
    private readonly owner: string,
    private readonly given: Partial<Record<keyof OperatorChoices, unknown>>,
    private readonly length: number,
    private readonly cities: readonly number[],
  ) {}

  choose<Name extends keyof OperatorChoices>(
    name: Name,
    drawn: Required<OperatorChoices>[Name],
    limits: ChoiceLimits = {},
  ): Required<OperatorChoices>[Name] {
    this.asked.add(name);
    if (this.given[name] === undefined) return drawn;
    return this.read(name, isList(drawn) ? drawn : [], limits) as Required<OperatorChoices>[Name];
  }

  weighed(): void {}

  /** A choice that the operator passed over would leave the student with a random child and no word of why. */
  checkAllUsed(operator: string): void {
    const unused = CHOICE_NAMES.find((name) => this.given[name] !== undefined && !this.asked.has(name));
    if (unused === undefined) return;
    const takes = [...this.asked].join(" and ") || "no choice, only a seed";
    throw new TypeError(`${this.owner}: ${operator} has no use for ${unused}. It takes ${takes}.`);
  }

  private read(
    choice: keyof OperatorChoices,
    drawn: readonly unknown[],
    { count, among }: ChoiceLimits,
  ): unknown {
    const { length, cities } = this;
    const name = `${this.owner}: ${choice}`;
    const given = this.given[choice];
    switch (choice) {
      case "cuts":
        // Two cuts see the string as a ring, which can also be cut where its ends meet.
        return ascending(
          name,
          readIntegers(name, given, 1, drawn.length === 2 ? length : length - 1, drawn.length),
        );
      case "mask":
      case "donors":
        return readIntegers(
          name,
          typeof given === "string" ? readGenes(name, given) : given,
          0,
          1,
          drawn.length,
        );
      case "segment": {
        const [from, to] = readIntegers(name, given, 0, length, 2);
        return from < to ? [from, to] : refuse(name, "[from, to], with from below to", given);
      }
      case "positions":
        return ascending(name, readIntegers(name, given, 0, length - 1, count));
      case "start":
        return this.cityAmong(name, given, [...cities.keys()]);
      case "after":
        return given === null ? null : this.cityAmong(name, given, among ?? []);
      case "order": {
        const segment = (drawn as number[]).toSorted((a, b) => a - b);
        if (!isList(given) || given.length !== segment.length || new Set(given).size < segment.length)
          refuse(name, `the ${segment.length} cities of the segment, each once`, given);
        return Array.from(given, (city, i) => this.cityAmong(`${name}[${i}]`, city, segment));
      }
    }
  }

  private cityAmong(name: string, given: unknown, allowed: readonly number[]): number {
    const city = this.cities.indexOf(given as number);
    if (allowed.includes(city)) return city;
    return refuse(name, `one of the cities ${show(allowed.map((each) => this.cities[each]))}`, given);
  }
}
