import type * as ObservablePlot from "@observablehq/plot";
import { messageOf } from "../support/validate.js";
import { checkPeerVersions } from "../support/versions.js";

export type Plot = typeof ObservablePlot;

/** The oldest that the pictures are tested with. package.json allows any, so that an app which has another can install us. */
const LEAST_VERSIONS = { "@observablehq/plot": "0.6.11", linkedom: "0.14.26" };

/** Imports by a name that bundlers cannot see, which keeps Node's modules out of a page. */
export function importInNode<T>(name: string): Promise<T> {
  return import(/* @vite-ignore */ /* webpackIgnore: true */ name);
}

/** Versions can be read only where packages are files. In a page, or in a bundle that has no URL, they cannot. */
async function checkVersions(): Promise<void> {
  const load = await importInNode<typeof import("node:module")>("node:module")
    .then(({ createRequire }) => createRequire(import.meta.url))
    .catch(() => undefined);
  if (load) checkPeerVersions("chiasma/plot", LEAST_VERSIONS, load);
}

/** Loads the optional peers: Observable Plot, and where there is no page, a document to draw in. */
export async function loadPeers(): Promise<{ plot: Plot; document: Document }> {
  const page: Document | undefined = globalThis.document;
  if (!page) await checkVersions();
  try {
    const plot = await import("@observablehq/plot");
    if (page) return { plot, document: page };
    const { parseHTML } = await importInNode<{ parseHTML(html: string): { document: Document } }>("linkedom");
    return { plot, document: parseHTML("<html></html>").document };
  } catch (cause) {
    const command = `npm install @observablehq/plot${page ? "" : " linkedom"}`;
    const [reason] = messageOf(cause).split("\n");
    throw new Error(`chiasma/plot needs packages that did not load. Run "${command}". (${reason})`, {
      cause,
    });
  }
}
