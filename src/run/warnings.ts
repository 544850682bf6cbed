import type { Algorithm } from "../engine/algorithm.js";

function toConsole(message: string): void {
  console.warn(`chiasma: ${message}`);
}

/** The one way by which a run's warnings reach its user. */
export function warningsTo(onWarning: (message: string) => void = toConsole): Algorithm["warn"] {
  const raised = new Set<string>();
  return (topic, message) => {
    if (raised.has(topic)) return;
    raised.add(topic);
    onWarning(message);
  };
}
