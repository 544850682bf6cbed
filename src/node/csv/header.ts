import { columnName, kindOf } from "./layout.js";

/** Where each column stands in a log, also if someone has changed the case of its name. */
export class Header {
  private readonly places = new Map<string, number>();
  private readonly byLowerCase = new Map<string, number[]>();
  /** Fields may differ by case alone, so a column that one of them has used is not lent to another. */
  private readonly owners = new Map<number, string>();

  /** `written` are the names that this process has written so far. It is added to. */
  constructor(
    readonly cells: readonly string[],
    private readonly written: Set<string>,
  ) {
    for (const [place, name] of cells.map(columnName).entries()) {
      this.byLowerCase.set(name.toLowerCase(), [...(this.byLowerCase.get(name.toLowerCase()) ?? []), place]);
    }
    this.assign([...written]);
  }

  has(column: string): boolean {
    return this.places.has(column) || this.freePlaces(column).length > 0;
  }

  placeOf(column: string): number {
    return this.places.get(column) as number;
  }

  /** Gives each of the columns a place, and returns those for which there is none. */
  assign(columns: readonly string[]): string[] {
    let waiting = columns.filter((column) => !this.places.has(column));
    for (const isExact of [true, false]) {
      waiting = waiting.filter((column) => {
        const free = this.freePlaces(column);
        const exact = free.filter((place) => columnName(this.cells[place]) === column);
        // Names that a change of case has made the same are taken in their order.
        const place = isExact ? (exact.length === 1 ? exact[0] : undefined) : free[0];
        if (place === undefined) return true;
        this.places.set(column, place);
        this.owners.set(place, column);
        this.written.add(column);
        return false;
      });
    }
    return waiting;
  }

  /**
   * The header with more columns, and how many of them go before each of the present ones. A new column goes after
   * the last of its kind. The key stays last, where it shows that a row is whole.
   */
  widened(columns: readonly string[]): { cells: string[]; gaps: number[] } {
    if (this.cells.length === 0) return { cells: [...columns], gaps: [] };
    const kinds = this.cells.map(kindOf);
    const end = kinds.findIndex((kind) => kind === "error" || kind === "key");
    const added = this.cells.map((): string[] => []);
    for (const column of columns) {
      (added[kinds.lastIndexOf(kindOf(column)) + 1 || end] ?? added[end]).push(column);
    }
    return {
      cells: this.cells.flatMap((cell, place) => [...added[place], cell]),
      gaps: added.map(({ length }) => length),
    };
  }

  private freePlaces(column: string): number[] {
    return this.byLowerCase.get(column.toLowerCase())?.filter((place) => !this.owners.has(place)) ?? [];
  }
}
