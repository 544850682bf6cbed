// A typedoc plugin that explains G, V, K and D wherever they appear, in the words of `evolve`'s doc comment.
import { Converter, ReflectionKind } from "typedoc";

/** @param {import("typedoc").Application} app */
export function load({ converter }) {
  converter.on(Converter.EVENT_END, ({ project }) => {
    const [{ typeParameters }] = project.getChildByName(["chiasma", "evolve"]).signatures;
    for (const parameter of project.getReflectionsByKind(ReflectionKind.TypeParameter)) {
      parameter.comment ??= typeParameters.find(({ name }) => name === parameter.name)?.comment?.clone();
    }
    // `Editable<G>` only lifts the ban on assigning to elements, which the comment of `Mutation` says in words.
    for (const parameter of project.getReflectionsByKind(ReflectionKind.Parameter)) {
      if (parameter.type?.name === "Editable") parameter.type = parameter.type.typeArguments[0];
    }
  });
}
