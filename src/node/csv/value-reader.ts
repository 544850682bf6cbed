import type { Context } from "../../core/context.js";
import type { AnyEncoding } from "../../core/encoding.js";
import { type ValueForm, valueFormOf } from "../../encodings/value-form.js";
import { createRandom } from "../../random/random.js";
import { Field } from "./field.js";
import { itemFinder } from "./item-finder.js";
import { fieldsIn, type Reader, readerLike } from "./plain-reader.js";

/** How many values are drawn from an encoding that does not say what they hold. */
const EXAMPLES = 20;
/** How far beyond its longest allowed length a list with gaps at the end is looked for. */
const LONGER_BY = 8;

/** Reads an encoding's values. What lies outside its space is read too, as well as the cells allow. */
export function valueReader(encoding: AnyEncoding, hasDecimalCommas: boolean): Reader {
  const readAnything = readerLike([]);

  const readerOf = (form: ValueForm): Reader => {
    if ("encoding" in form) {
      const own = valueFormOf(form.encoding);
      return own ? readerOf(own) : readerLike(examplesOf(form.encoding));
    }
    if ("items" in form) return itemReader([...new Set(form.items)]);
    if ("optional" in form) return optionalReader(form.optional);
    const readHolder =
      "entry" in form
        ? listReader(form)
        : "fields" in form
          ? recordReader(form.fields)
          : kindReader(form.kinds);
    const isBlankValid = mayBeBlank(form);
    // A single value in its place, or none, belongs to an earlier space.
    return (field, choose) => {
      const opened = field.opened();
      const isSingle = opened.isBlank
        ? !isBlankValid
        : opened.filled.length === 0 && !/^(\[\]|\{\})$/.test(opened.text);
      return isSingle ? readAnything(field, choose) : readHolder(opened, choose);
    };
  };

  const itemReader = (items: readonly unknown[]): Reader => {
    const find = itemFinder(items, hasDecimalCommas);
    const readOutsider = readerLike(items);
    return (field, choose) => {
      const found = find(field.opened()).length > 0 ? find(field.opened()) : find(field);
      if (found.length > 0) return found[choose(field, found.length, 0)];
      // Either the item has been taken out of the space, or a spreadsheet has made a date or the like of it.
      const pick = choose(field, 1, items.length);
      return pick === 0 ? readOutsider(field, choose) : items[pick - 1];
    };
  };

  const optionalReader = (inner: AnyEncoding): Reader => {
    const read = readerOf({ encoding: inner });
    const ways = mayBeBlank({ encoding: inner }) ? 2 : 1;
    return (field, choose) =>
      field.isAbsent && choose(field, ways, 2 - ways) === 0 ? undefined : read(field, choose);
  };

  const listReader = ({ entry, min, max }: { entry: ValueForm; min: number; max: number }): Reader => {
    const read = readerOf(entry);
    const hasGaps = mayBeBlank(entry);
    return (field, choose) => {
      let { length } = field;
      if (hasGaps && !field.isJson) {
        // Blank entries at the end leave no cell. An empty list is written as [], so there is at least one entry.
        const least = Math.max(length, 1);
        const shortest = Math.max(least, min);
        const pick = choose(field, Math.max(1, max - shortest + 1), shortest - least + LONGER_BY);
        const longer = Math.max(1, max - shortest + 1) + LONGER_BY;
        length = pick < longer ? shortest + pick : least + pick - longer;
      }
      return Array.from({ length }, (_, place) => read(field.at(place), choose));
    };
  };

  const recordReader = (fields: readonly { key: string; encoding: AnyEncoding }[]): Reader => {
    const readers = new Map(fields.map((field) => [field.key, readerOf(field)]));
    const names = [...readers.keys()];
    return (field, choose) => {
      const parts = fieldsIn(field, names);
      const logged = field.filled.map(([, part]) => part);
      const isReordered = parts.filter(([, part]) => !part.isBlank).some(([, part], i) => part !== logged[i]);
      // The key was made with the fields in the order that they had then.
      if (isReordered && choose(field, 1, 1) === 1)
        parts.sort(([, a], [, b]) => logged.indexOf(a) - logged.indexOf(b));
      return Object.fromEntries(
        parts.map(([key, part]) => [key, (readers.get(key) ?? readAnything)(part, choose)]),
      );
    };
  };

  const kindReader = (kinds: ReadonlyMap<string, AnyEncoding>): Reader => {
    const readKind = itemReader([...kinds.keys()]);
    const readers = new Map(Array.from(kinds, ([kind, encoding]) => [kind, readerOf({ encoding })]));
    return (field, choose) => {
      if (field.at("kind").isBlank && !kinds.has("")) return readAnything(field, choose);
      const kind = readKind(field.at("kind"), choose) as string;
      return { kind, value: (readers.get(kind) ?? readAnything)(field.at("value"), choose) };
    };
  };

  return readerOf({ encoding });
}

/** Whether some value leaves all of its cells empty. */
function mayBeBlank(form: ValueForm | undefined): boolean {
  if (form === undefined) return false;
  if ("encoding" in form) return mayBeBlank(valueFormOf(form.encoding));
  if ("items" in form) return form.items.some((item) => new Field("").shows(item, false, false));
  if ("entry" in form) return mayBeBlank(form.entry);
  return "fields" in form ? form.fields.every(mayBeBlank) : "optional" in form;
}

/** None if the encoding cannot make values outside a run. */
function examplesOf(encoding: AnyEncoding): unknown[] {
  const random = createRandom(0);
  const context = { random, encoding, generation: 0, evaluations: 0, population: [], secondsLeft: () => 0 };
  try {
    return Array.from({ length: EXAMPLES }, () => {
      const genome = encoding.create(context as unknown as Context);
      return encoding.decode ? encoding.decode(genome) : genome;
    });
  } catch {
    return [];
  }
}
