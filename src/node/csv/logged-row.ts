import { show } from "../../support/validate.js";
import { isRounding, numberIn } from "./cell-text.js";
import { pathOf } from "./cells.js";
import { Field } from "./field.js";
import { KEY, readKeyCell } from "./key.js";
import { columnName } from "./layout.js";

const OWN_COLUMNS = /^(id|seed|error)$|^(fitness|violation|value|details)($|[.[])/;

export interface LoggedRow {
  readonly key: string;
  /** The row as one object: `id`, `fitness`, `value` and so on. */
  readonly fields: Field;
}

/** Lays a row's cells out by the paths in the header. It gives nothing for a note or a total among the rows. */
export function rowReader(
  header: readonly string[],
  hasDecimalCommas: boolean,
): (cells: readonly string[]) => LoggedRow | undefined {
  const names = header.map(columnName);
  const columns = names.flatMap((name, place) => {
    const path = OWN_COLUMNS.test(name) ? pathOf(name) : undefined;
    return path ? [{ name, place, path }] : [];
  });
  const isSpaced = header.slice(1).every((cell) => cell.startsWith(" "));
  const everyColumn = new Field("");
  for (const { path } of columns) path.reduce((parent: Field, step) => parent.grow(step), everyColumn);
  const [idPlace, keyPlace] = [names.indexOf("id"), names.indexOf("key")];

  return (cells) => {
    const { key, numbersOf } = readKeyCell(cells[keyPlace] ?? "");
    if (!KEY.test(key)) {
      if (cells.some((cell) => new RegExp(`(^| )${KEY.source}$`).test(cell))) {
        throw new Error("the cells are not under their columns: the row's key is in another place.");
      }
      if (cells[idPlace] && numberIn(cells[idPlace], false) === undefined) return undefined;
      if (!columns.some(({ path, place }) => path[0] === "value" && cells[place]?.trim())) return undefined;
    }
    const fields = new Field("");
    fields.columns = everyColumn;
    for (const { name, place, path } of columns) {
      const text = (isSpaced ? cells[place]?.replace(/^ /, "") : cells[place]) ?? "";
      if (text === "") continue;
      const field = path.reduce((parent: Field, step) => parent.grow(step), fields);
      if (field.text !== "" && field.text !== text) {
        throw new Error(`two columns named ${name} hold ${show(field.text)} and ${show(text)}.`);
      }
      field.text = text;
      field.number = exactNumber(text, numberIn(text, hasDecimalCommas), numbersOf(name));
    }
    return { key, fields };
  };
}

/** A number that a spreadsheet has rounded gets its digits back. One that was changed on purpose stays changed. */
function exactNumber(
  text: string,
  shown: number | undefined,
  written: readonly number[],
): number | undefined {
  // A spreadsheet takes -Infinity for a formula, and saves an error such as #NAME?.
  if (shown === undefined) return text.startsWith("#") ? written[0] : undefined;
  if (written.includes(shown)) return shown;
  return written.find((exact) => isRounding(text, shown, exact)) ?? shown;
}
