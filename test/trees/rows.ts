import { createRandom } from "../../src/random/random.js";

/** Rows with inputs drawn evenly from their ranges, and the law's value as `y`. */
export function rowsOf(ranges, law, count = 100) {
  const random = createRandom("rows");
  return Array.from({ length: count }, () => {
    const row = Object.fromEntries(
      Object.entries(ranges).map(([name, [min, max]]) => [name, random.real(min, max)]),
    );
    return { ...row, y: law(row) };
  });
}

/** Reads a formula's text by JavaScript's rules, in which a minus sign before a power needs spelling out. */
export function valueOfText(text, row) {
  const code = text.replaceAll("^", "**").replace(/(^|\(|, )-/g, "$1(-1) * ");
  return new Function("row", `with (Math) with (row) return ${code};`)(row);
}
