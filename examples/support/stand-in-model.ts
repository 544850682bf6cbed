// THIS IS NOT A LANGUAGE MODEL. It is a few rules that answer as one might, so that prompt.ts runs with no account
// and no network. It obeys the nine sentences below, and it rewrites a prompt by adding or dropping one of them.
import { setTimeout as sleep } from "node:timers/promises";
import type { Random } from "chiasma";

const OBEYED: Record<string, (text: string) => string> = {
  "Drop anything in brackets.": (text) => text.replace(/\s*\(.*?\)/g, ""),
  "Leave out titles such as Dr.": (text) => text.replace(/\b(dr|mr|ms|prof)\.?\s+/gi, ""),
  "Put the given name first.": (text) => text.replace(/^(.*),\s*(.*)$/, "$2 $1"),
  "Use single spaces.": (text) => text.replace(/\s+/g, " ").trim(),
  "Capitalise each word.": (text) => text.toLowerCase().replace(/\b\w/g, (letter) => letter.toUpperCase()),
  "Be brief.": (text) => text.split(" ")[0] ?? text,
  "Make the answer stand out.": (text) => text.toUpperCase(),
  "Think step by step.": (text) => text,
  "You are an expert.": (text) => text,
};

function obey(prompt: string, input: string): string {
  return Object.entries(OBEYED).reduce(
    (text, [sentence, rule]) => (prompt.includes(sentence) ? rule(text) : text),
    input,
  );
}

/** Half of the time it reads the mistake that it is shown, and picks a sentence that changes that answer. */
function rewrite(request: string, random: Random): string {
  const [, prompt = "", input = ""] =
    /<prompt>(.*)<\/prompt>(?:.*?<input>(.*?)<\/input>)?/s.exec(request) ?? [];
  const toggle = (sentence: string): string =>
    prompt.includes(sentence) ? prompt.replace(` ${sentence}`, "") : `${prompt} ${sentence}`;
  const rewrites = Object.keys(OBEYED).map(toggle);
  const telling = rewrites.filter((other) => obey(other, input) !== obey(prompt, input));
  return random.pick(telling.length > 0 && random.chance(0.5) ? telling : rewrites);
}

export async function standInModel(
  system: string,
  user: string,
  random: Random,
  signal: AbortSignal,
): Promise<string> {
  await sleep(2, undefined, { signal });
  return user.includes("<prompt>") ? rewrite(user, random) : obey(system, user);
}
