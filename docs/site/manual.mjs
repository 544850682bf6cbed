// A typedoc plugin that sets the manual beside the API: in the order of typedoc.json, under its own headings, and
// with a page for each example that it links to.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { posix } from "node:path";
import { Converter, DocumentReflection, normalizePath } from "typedoc";

/** @import { Application, ProjectReflection } from "typedoc" */

const EXAMPLES = normalizePath(`${process.cwd()}/examples`);

/** @param {DocumentReflection} page */
function nameByHeading(page) {
  const text = page.content.map(({ text }) => text).join("");
  page.name = text.match(/^# (.*)/m)?.[1] ?? page.name;
}

/**
 * A source file, or those in a folder, as the parts of a page.
 * @param {string} path
 * @returns {DocumentReflection["content"]}
 */
function listing(path) {
  if (statSync(path).isDirectory()) return readdirSync(path).flatMap((name) => listing(`${path}/${name}`));
  if (!path.endsWith(".ts")) return [];
  return [
    { kind: "text", text: `\n\n## examples/${posix.relative(EXAMPLES, path)}\n\n` },
    { kind: "code", text: `\`\`\`\`ts\n${readFileSync(path, "utf8")}\`\`\`\`` },
  ];
}

/**
 * Left to itself, typedoc would offer them as downloads.
 * @param {ProjectReflection} project
 */
function addExamples(project) {
  const parent = project.documents?.find(({ name }) => name === "Examples") ?? project;
  for (const path of [...project.files.getMediaPaths()].sort()) {
    if (!path.startsWith(`${EXAMPLES}/`)) continue;
    const page = new DocumentReflection(posix.basename(path, ".ts"), parent, listing(path), {});
    parent.addChild(page);
    project.registerReflection(page, undefined, path);
  }
}

/** @param {Application} app */
export function load({ converter }) {
  /** @type {DocumentReflection[]} */
  let manual = [];
  converter.on(Converter.EVENT_CREATE_DOCUMENT, (_, page) => nameByHeading(page));
  converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => {
    manual = [...(project.documents ?? [])];
    addExamples(project);
  });
  converter.on(Converter.EVENT_END, ({ project }) => {
    project.childrenIncludingDocuments = [...manual, ...project.children];
  });
}
