// A typedoc plugin that leads the words people search for to the page that helps. A page of the manual declares them
// in a comment, which no reader sees: <!-- keywords: early stopping, time limits -->
// A search also matches the start of a phrase, so write the longest form, such as the plural.
import { DocumentReflection, IndexEvent } from "typedoc";

/** A name weighs 10 and other text 1. The index discounts a field that few entries have, so this comes to less than a name. */
const HEADING_WEIGHT = 20;

/**
 * What the first group of `pattern` captures, throughout a page's prose.
 * @param {DocumentReflection} page
 * @param {RegExp} pattern
 */
function findAll(page, pattern) {
  const prose = page.content.map(({ kind, text }) => (kind === "code" ? "" : text)).join("");
  return Array.from(prose.matchAll(pattern), ([, words]) => words);
}

/** @param {import("typedoc").Application} app */
export function load({ renderer }) {
  renderer.on(IndexEvent.PREPARE_INDEX, ({ searchResults, searchFields, searchFieldWeights }) => {
    const { router } = renderer;
    searchFieldWeights.headings = HEADING_WEIGHT;
    for (const page of searchResults.filter((result) => result.isDocument())) {
      searchFields[searchResults.indexOf(page)].headings = findAll(page, /^##+ (.*)/gm).join(" ");
      // Only a name is matched as a whole phrase, so each keyword becomes an entry of its own that leads to the page.
      for (const keyword of findAll(page, /<!-- keywords:(.*?)-->/gs).flatMap((list) => list.split(","))) {
        const entry = new DocumentReflection(keyword.trim(), page, [], {});
        router.fullUrls.set(entry, router.getFullUrl(page));
        searchResults.push(entry);
        searchFields.push({});
      }
    }
  });
}
