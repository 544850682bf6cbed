// A typedoc plugin that leads the words people search for to the page that helps. A page of the manual declares them
// in a comment, which no reader sees: <!-- keywords: early stopping, time limits -->
// A search also matches part of a word, so write the longest form, such as the plural.
import { IndexEvent } from "typedoc";

/** A name weighs 10, and other text 1. A declared phrase must beat a name that has one of its words by chance. */
const WEIGHTS = { keywords: 60, headings: 5 };

/** @param {import("typedoc").Application} app */
export function load({ renderer }) {
  renderer.on(IndexEvent.PREPARE_INDEX, ({ searchResults, searchFields, searchFieldWeights }) => {
    Object.assign(searchFieldWeights, WEIGHTS);
    searchResults.forEach((page, index) => {
      if (!page.isDocument()) return;
      const prose = page.content.map(({ kind, text }) => (kind === "code" ? "" : text)).join("");
      const all = (pattern) => Array.from(prose.matchAll(pattern), ([, words]) => words).join(" ");
      searchFields[index] = { keywords: all(/<!-- keywords:(.*?)-->/gs), headings: all(/^##+ (.*)/gm) };
    });
  });
}
