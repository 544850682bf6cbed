// A typedoc plugin that makes the API pages easier to enter: an example comes before the types, and the symbols of
// the 10-tuple link to the page that explains them.
import { Comment, Converter, ReflectionKind } from "typedoc";

/** @import { Application, CommentDisplayPart, DeclarationReflection, DocumentReflection } from "typedoc" */

/** The short symbols could be anything, so they count only in brackets, or as the label that starts a comment. */
const SYMBOL = /(\bf(?:sel|prod|mut|ext|red)\b|(?<=\()(?:P0|λ|l|g|ct)(?=\))|^(?:P0|λ|l|g|ct)(?=:))/;

/**
 * @param {CommentDisplayPart} part
 * @param {DocumentReflection} target
 * @returns {CommentDisplayPart[]}
 */
function withLinks(part, target) {
  if (part.kind !== "text") return [part];
  return part.text
    .split(SYMBOL)
    .map((text, k) =>
      k % 2 === 1 ? { kind: "inline-tag", tag: "@link", text, target } : { kind: "text", text },
    );
}

/**
 * A function's own comment is shown above its signatures.
 * @param {DeclarationReflection} declaration
 */
function putExampleFirst(declaration) {
  const { comment } = declaration.signatures[0];
  const examples = comment?.getTags("@example") ?? [];
  if (examples.length === 0) return;
  declaration.comment = new Comment(comment.summary, examples);
  comment.summary = [];
  comment.removeTags("@example");
}

/** @param {Application} app */
export function load({ converter }) {
  /** @type {DocumentReflection} */
  let tuplePage;
  converter.on(Converter.EVENT_CREATE_DOCUMENT, (_, page) => {
    if (page.name.includes("10-tuple")) tuplePage = page;
  });
  converter.on(Converter.EVENT_END, ({ project }) => {
    if (tuplePage === undefined) throw new Error('No page of the manual has "10-tuple" in its heading.');
    for (const { comment } of Object.values(project.reflections)) {
      if (comment) comment.summary = comment.summary.flatMap((part) => withLinks(part, tuplePage));
    }
    project.getReflectionsByKind(ReflectionKind.Function).forEach(putExampleFirst);
  });
}
