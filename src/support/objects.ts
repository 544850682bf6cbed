export function isPlainObject(value: object): value is Record<string, unknown> {
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

export function mapFields<T>(fields: object, change: (value: unknown) => T): Record<string, T> {
  return Object.fromEntries(Object.entries(fields).map(([key, value]) => [key, change(value)]));
}

/** Adds members that equality checks, spreading and `structuredClone` pass over. */
export function withHidden<T extends object, H extends object>(target: T, hidden: H): T & H {
  for (const [key, value] of Object.entries(hidden)) Object.defineProperty(target, key, { value });
  return target as T & H;
}
