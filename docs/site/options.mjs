// A typedoc plugin that lists a run's options in one place, as their types are put together from several interfaces.
import { Comment, Converter, ReflectionKind } from "typedoc";

/** @import { Application, CommentDisplayPart, DeclarationReflection, SignatureReflection, SomeType } from "typedoc" */
/** @typedef {{ property: DeclarationReflection, type: string }} Option */

const DRIVERS = ["evolve", "evolveAsync", "createRun"];
const ALIASES = ["EvolveOptions", "EvolveAsyncOptions"];
/** These come first, and the rest by the alphabet. */
const LEADING = ["encoding", "minimize", "maximize", "objectives", "goal", "goals", "stop", "seed"];

/**
 * @param {SomeType | undefined} type
 * @param {string} [objective] What `O` stands for in `Direction<O>` and `Objectives<O>`.
 * @returns {Option[]}
 */
function optionsOf(type, objective) {
  if (type?.type === "intersection" || type?.type === "union") {
    return type.types.flatMap((part) => optionsOf(part, objective));
  }
  const isNamed = type?.type === "reference";
  const owner = isNamed ? type.reflection : type?.declaration;
  const argument = isNamed ? type.typeArguments?.[0]?.toString() : objective;
  if (owner?.kindOf(ReflectionKind.TypeAlias) && owner.type) return optionsOf(owner.type, argument);
  return (owner?.children ?? [])
    .map((property) => ({ property, type: `${property.type}` === "O" ? argument : `${property.type}` }))
    .filter(({ type }) => type !== "never" && type !== "undefined");
}

/** @param {Option} option */
const nameOf = ({ property }) => property.name;

/**
 * An option's type, with a link for each public name in it.
 * @param {Option} option
 * @returns {CommentDisplayPart[]}
 */
function typeOf({ property, type }) {
  const words = type.replace(/NoInfer<(\w+(?:<[^<>]*>)?)>/g, "$1").split(/\b/);
  return words.map((text) => {
    const target = /^[A-Z]/.test(text) && property.project.getChildByName(["chiasma", text]);
    if (target) return { kind: "inline-tag", tag: "@link", text, target };
    return { kind: "text", text: text.replaceAll("<", "&lt;") };
  });
}

/**
 * @param {Option} option
 * @returns {CommentDisplayPart[]}
 */
function describe(option) {
  const { name, comment, type } = option.property;
  return [
    { kind: "text", text: `\n\n<div class="option">\n\n#### ${name}\n\n<code>` },
    ...typeOf(option),
    { kind: "text", text: "</code>\n\n" },
    ...Comment.cloneDisplayParts((comment ?? type.declaration.signatures[0].comment).summary),
    { kind: "text", text: "\n\n</div>" },
  ];
}

/**
 * @param {Option[]} options
 * @returns {CommentDisplayPart[]}
 */
function list(options) {
  const key = (option) =>
    LEADING.includes(nameOf(option)) ? `${LEADING.indexOf(nameOf(option))}` : nameOf(option);
  return options.toSorted((a, b) => key(a).localeCompare(key(b), "en")).flatMap(describe);
}

/**
 * `Names` only places the errors of faulty calls: see src/run/forms.ts. This leaves the signature of a sound call.
 * @param {SignatureReflection} signature
 */
function dropNames(signature) {
  const resolve = (type) => {
    if (type.name === "ByForm") return type.typeArguments[1];
    type.typeArguments &&= type.typeArguments.map(resolve);
    return type;
  };
  const [options] = signature.parameters;
  options.type = options.type.types.find(({ name }) => name !== "OneObjective");
  signature.type = resolve(signature.type);
  signature.project.removeReflection(signature.typeParameters.find(({ name }) => name === "Names"));
}

/** @param {DeclarationReflection} driver */
function listOptions({ signatures: [one, several] }) {
  dropNames(one);
  const [usual, pareto] = [one, several].map(({ parameters }) => optionsOf(parameters[0].type));
  const without = (options, others) =>
    options.filter((option) => !others.map(nameOf).includes(nameOf(option)));
  const lacking = without(usual, pareto).map((option) => `\`${nameOf(option)}\``);
  const text = `It takes the options above, but for ${lacking.join(", ")}. It adds these:`;
  one.parameters[0].comment = new Comment(list(usual));
  several.parameters[0].comment = new Comment([{ kind: "text", text }, ...list(without(pareto, usual))]);
}

/** @param {Application} app */
export function load({ converter }) {
  converter.on(Converter.EVENT_END, ({ project }) => {
    const find = (name) => project.getChildByName(["chiasma", name]);
    for (const name of DRIVERS) listOptions(find(name));
    for (const alias of ALIASES.map(find)) alias.comment.summary.push(...list(optionsOf(alias.type)));
  });
}
