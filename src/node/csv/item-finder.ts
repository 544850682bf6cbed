import { fingerprint } from "../../support/fingerprint.js";
import { show } from "../../support/validate.js";
import { toJson } from "./cells.js";
import { withoutCycles } from "./cycles.js";
import { type Field, fieldOf } from "./field.js";

/** Finds which of a user's own items a field may stand for. */
export function itemFinder(
  items: readonly unknown[],
  hasDecimalCommas: boolean,
): (field: Field) => unknown[] {
  const bySignature = new Map<string, unknown[]>();
  for (const item of items) {
    const signature = fieldOf(item, "", 1, hasDecimalCommas).signature(1);
    if (!bySignature.get(signature)?.push(item)) bySignature.set(signature, [item]);
  }
  const search = (field: Field): unknown[] => {
    const near = field.isAbsent ? items : (bySignature.get(field.signature(1)) ?? []);
    for (const [among, isLoose] of [
      [near, false],
      [items, false],
      [items, true],
    ] as const) {
      const matches = among.filter((item) => field.shows(item, hasDecimalCommas, isLoose));
      if (matches.length > 0) return distinct(matches, field);
    }
    return [];
  };
  const found = new Map<string, unknown[]>();
  return (field) => {
    const signature = `${field.isJson} ${field.signature(Infinity)}`;
    if (!found.has(signature)) found.set(signature, search(field));
    return found.get(signature) as unknown[];
  };
}

/** Items of the same plain data become one copy, which an encoding takes for any of them. */
function distinct(items: readonly unknown[], field: Field): unknown[] {
  if (items.length === 1) return [...items];
  const byText = new Map<string, unknown>();
  for (const item of items) {
    const text = toJson(withoutCycles(item));
    if (byText.has(text) && fingerprint(byText.get(text)) !== fingerprint(item)) {
      throw new Error(
        `${field.path} can stand for several items, since a log writes them alike (${show(item)}). ` +
          "Give each function or object a name of its own, or choose among names and look the item up.",
      );
    }
    byText.set(text, byText.has(text) ? structuredClone(item) : item);
  }
  return [...byText.values()];
}
