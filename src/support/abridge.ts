import { fingerprint } from "./fingerprint.js";

/** Nobody reads more of a name than this. */
const LONGEST_GROUP = 2000;

/**
 * A name in which each long stretch between parentheses gives way to its fingerprint, the innermost first. So a name
 * comes to the same text whether or not those of its parts were abridged before.
 */
export function abridge(name: string): string {
  const outer: string[] = [];
  let text = "";
  for (const piece of name.split(/([()])/)) {
    if (piece === "(") {
      outer.push(text);
      text = "";
    } else if (piece === ")" && outer.length > 0)
      text = `${outer.pop()}(${text.length > LONGEST_GROUP ? `#${fingerprint(text)}` : text})`;
    else text += piece;
  }
  return [...outer, text].join("(");
}
