// Evolves a prompt against test cases. A model answers the cases, and the same model rewrites the prompt from its
// mistakes. Here the model is a local stand-in made of a few rules: to use a real one, replace `askModel`.
import { type EvaluationContext, evolveAsync } from "chiasma";
import { standInModel } from "./support/stand-in-model.js";

/** THE ONE FUNCTION TO REPLACE. Send both texts to your model, pass `signal` on, and return its answer. */
function askModel(system: string, user: string, { random, signal }: EvaluationContext): Promise<string> {
  return standInModel(system, user, random, signal);
}

const CASES = [
  { input: "acme widgets", expected: "Acme Widgets" },
  { input: "Jane   Doe ", expected: "Jane Doe" },
  { input: "Doe, John", expected: "John Doe" },
  { input: "Dr. Jane Roe", expected: "Jane Roe" },
  { input: "Richard Roe (sales)", expected: "Richard Roe" },
  { input: "ROE, prof. MARY  (retired)", expected: "Mary Roe" },
];

const { best, evaluations, breedCalls } = await evolveAsync({
  initial: ["Tidy the customer's name."],

  // The score is the number of cases passed, less a little for length. The mistakes go to `breed` as details.
  maximize: async (prompt, context) => {
    const tried = await Promise.all(
      CASES.map(async (each) => ({ ...each, answer: await askModel(prompt, each.input, context) })),
    );
    const mistakes = tried.filter(({ answer, expected }) => answer !== expected);
    return { fitness: CASES.length - mistakes.length - prompt.length / 10_000, details: { mistakes } };
  },

  breed: ([parent], context) => {
    const mistakes = parent.details.mistakes.map(
      ({ input, answer, expected }) => `For <input>${input}</input> it gave "${answer}", not "${expected}".`,
    );
    const request = [`<prompt>${parent.value}</prompt>`, ...mistakes].join("\n");
    return askModel(
      "Improve this prompt, and keep it short. Answer with the new prompt alone.",
      request,
      context,
    );
  },

  timeoutMs: 60_000,
  onError: "retry",
  stop: { evaluations: 40 },
  seed: 1,
});

console.log(best.value);
console.log(`It passes ${CASES.length - best.details.mistakes.length} of ${CASES.length} cases.`);
console.log(`${evaluations} prompts were scored, and ${breedCalls} rewrites were asked for.`);
