import type { AnyEncoding } from "../core/encoding.js";

/** What an encoding's values are made of. With it, a value that was written as text gets its types back. */
export type ValueForm =
  | { readonly items: readonly unknown[] }
  | { readonly entry: ValueForm; readonly min: number; readonly max: number }
  | { readonly fields: readonly { readonly key: string; readonly encoding: AnyEncoding }[] }
  | { readonly kinds: ReadonlyMap<string, AnyEncoding> }
  | { readonly optional: AnyEncoding }
  | { readonly encoding: AnyEncoding };

/** Notes on `encode` what it takes, so that an encoding that is given other values does not inherit the note. */
export function taking<F extends (value: never) => unknown>(form: ValueForm, encode: F): F {
  return Object.assign(encode, { form });
}

/** A list of a user's own items. */
export function itemList(items: readonly unknown[], min: number, max = min): ValueForm {
  return { entry: { items }, min, max };
}

export function valueFormOf({ encode }: AnyEncoding): ValueForm | undefined {
  return (encode as { form?: ValueForm } | undefined)?.form;
}
