import type { Strategy } from "../../core/strategy.js";

interface HandOverState {
  isFirst: boolean;
  /** That of the strategy in use. */
  own: object;
}

/** `first` until it stalls, then `second` for good. Either may have stages of its own. */
export function handOver(first: Strategy, second: Strategy): Strategy<HandOverState> {
  return {
    name: first.name,
    founders: first.founders,
    start: (context) => ({ isFirst: true, own: first.start(context) }),
    operators({ isFirst, own }, context) {
      const operators = (isFirst ? first : second).operators(own, context);
      // Half way between whole numbers, so that no stage of the second is taken for one of the first.
      return isFirst ? { ...operators, stage: (operators.stage ?? 0) + 0.5 } : operators;
    },
    update(state, children, context) {
      (state.isFirst ? first : second).update?.(state.own, children, context);
      if (!state.isFirst || !first.hasStalled?.(state.own, context)) return;
      state.isFirst = false;
      state.own = second.start(context);
    },
    hasStalled: ({ isFirst, own }, context) => !isFirst && second.hasStalled?.(own, context) === true,
  };
}
