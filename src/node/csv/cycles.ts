type Holder = Record<string, unknown>;

function holdsOthers(data: unknown): data is Holder {
  return typeof data === "object" && data !== null && !(data instanceof Date) && !ArrayBuffer.isView(data);
}

function partsOf(holder: Holder): Holder | unknown[] {
  return Symbol.iterator in holder ? [...(holder as Iterable<unknown>)] : { ...holder };
}

function hasCycle(data: unknown, isOnPath = new Map<unknown, boolean>()): boolean {
  if (!holdsOthers(data)) return false;
  if (isOnPath.has(data)) return isOnPath.get(data) === true;
  isOnPath.set(data, true);
  const isFound = Object.values(partsOf(data)).some((part) => hasCycle(part, isOnPath));
  isOnPath.set(data, false);
  return isFound;
}

/** Data whose objects refer to each other, with each kept only where it lies nearest the top. */
export function withoutCycles(data: unknown): unknown {
  if (!hasCycle(data)) return data;
  const root: Holder = { data };
  const seen = new Set<unknown>();
  const copies = [root];
  for (const copy of copies) {
    for (const [key, part] of Object.entries(copy)) {
      if (!holdsOthers(part)) continue;
      copy[key] = seen.has(part) ? "(cycle)" : partsOf(part);
      if (!seen.has(part)) copies.push(copy[key] as Holder);
      seen.add(part);
    }
  }
  return root.data;
}
