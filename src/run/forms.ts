// `evolve`, `evolveAsync` and `createRun` each have two forms, for one objective and for several. With one overload
// for each, a wrong option would be blamed on the whole call, and the result would take the first form's type. So
// each has four, placed by what the compiler does when none fits:
//
// 1. One objective. The result of a faulty call gets its type from the first overload, so this one looks at `Names`.
// 2. Several objectives.
// 3. One objective, when type arguments are given, or an option of the other form is there with no value.
// 4. Whichever form `Names` points to. Of more than three overloads, only the last one's error is shown. It is also
//    the one that `Parameters` and `ReturnType` read, and they get the form for one objective.

/**
 * `One`, or `Several` if the names of the options that were given include `objectives` or `goals`. The last branch
 * is never taken: it is where the compiler infers `Names` from.
 */
export type ByForm<Names extends PropertyKey, One, Several> = [Names] extends [PropertyKey]
  ? [Extract<Names, "objectives" | "goals">] extends [never]
    ? One
    : Several
  : Record<Names, unknown>;

/** Fits only options that are known to be for one objective. Untyped ones have no `Names`, and take the second form. */
export type OneObjective<Names extends PropertyKey> = [Names] extends [never]
  ? never
  : ByForm<Names, unknown, never>;
