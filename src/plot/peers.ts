import type * as ObservablePlot from "@observablehq/plot";
import { messageOf } from "../support/validate.js";

export type Plot = typeof ObservablePlot;

/** Imports by a name that bundlers cannot see, which keeps Node's modules out of a page. */
export function importInNode<T>(name: string): Promise<T> {
  return import(/* @vite-ignore */ /* webpackIgnore: true */ name);
}

/** Loads the optional peers: Observable Plot, and where there is no page, a document to draw in. */
export async function loadPeers(): Promise<{ plot: Plot; document: Document }> {
  const page: Document | undefined = globalThis.document;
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
