import { refuse } from "../support/validate.js";
import { importInNode } from "./peers.js";

/**
 * A finished drawing.
 * @category Pictures
 */
export interface Picture {
  /** The `<svg>` element, to add to a page. Its type is `SVGSVGElement` wherever the DOM's types are known. */
  readonly element: typeof globalThis extends { SVGSVGElement: { prototype: infer E } } ? E : unknown;
  /** The text of a standalone SVG file. */
  readonly svg: string;
  /** In Node, writes the SVG file, and makes its folder if need be. */
  save(path: string): Promise<void>;
}

export const SVG_NAMESPACE = "http://www.w3.org/2000/svg";

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
const NOT_XML = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;
const GEOMETRY = /^(d|c?[xy][12]?|transform)$/;

function escaped(text: string): string {
  return text.replace(/[&<>"]/g, (sign) => ENTITIES[sign]).replace(NOT_XML, "\ufffd");
}

/** A tenth of a pixel is finer than a screen shows, and takes a third of the digits. */
function rounded(geometry: string): string {
  return geometry.replace(/\d+\.\d{2,}(?![\de])/g, (digits) => String(Math.round(Number(digits) * 10) / 10));
}

/** `outerHTML` follows the rules of HTML, which can give invalid XML. */
function toXml(node: Node): string {
  if (node.nodeType === node.TEXT_NODE) return escaped(node.textContent ?? "");
  const { localName, attributes, childNodes } = node as Element;
  const settings = Array.from(
    attributes,
    ({ name, value }) => ` ${name}="${escaped(GEOMETRY.test(name) ? rounded(value) : value)}"`,
  ).join("");
  const content = Array.from(childNodes, toXml).join("");
  return `<${localName}${settings}${content === "" ? "/>" : `>${content}</${localName}>`}`;
}

export function toPicture(element: SVGSVGElement): Picture {
  element.setAttribute("xmlns", SVG_NAMESPACE);
  const svg = `${toXml(element)}\n`;
  return {
    element,
    svg,
    async save(path) {
      if (typeof path !== "string" || path === "") refuse("The argument of save", "a file's path", path);
      if (/\.(png|jpe?g|gif|webp|pdf)$/i.test(path))
        refuse("The argument of save", "the path of an SVG file", path);
      if (globalThis.process?.versions?.node === undefined) {
        throw new Error(
          "save writes a file, which needs Node. In a browser, use the picture's element or svg.",
        );
      }
      const { mkdir, writeFile } = await importInNode<typeof import("node:fs/promises")>("node:fs/promises");
      const { dirname } = await importInNode<typeof import("node:path")>("node:path");
      await mkdir(dirname(path), { recursive: true });
      await writeFile(path, svg);
    },
  };
}
