import { encodingOf } from "../../support/text-encoding.js";

/** A file's text, and the way to write text back so that the same spreadsheet opens it. */
export interface Decoded {
  readonly text: string;
  readonly encode: (text: string) => Uint8Array;
}

/** How .xlsx, .ods and .kmz files begin, and .xls files. */
const ARCHIVES = ["504b0304", "d0cf11e0"];
/** Western European, Central European, Cyrillic and Greek. */
const CODE_PAGES = ["windows-1252", "windows-1250", "windows-1251", "windows-1253"];

/** A wrong guess at the code page spoils nothing that is written back, since its bytes go out as they came. */
function inCodePage(bytes: Buffer, codePage: string): Decoded {
  const decoder = new TextDecoder(codePage);
  const letters = decoder.decode(Uint8Array.from({ length: 256 }, (_, byte) => byte));
  return {
    text: decoder.decode(bytes),
    encode: (text) => Buffer.from(Array.from(text, (letter) => letters.indexOf(letter))),
  };
}

/** A file that is not Unicode is read in the first code page in which its text `makesSense`. */
export function decode(bytes: Buffer, makesSense: (text: string) => boolean): Decoded {
  if (ARCHIVES.includes(bytes.toString("hex", 0, 4))) {
    throw new Error("this is a workbook or an archive. Save the sheet as CSV, or unpack the archive.");
  }
  const encoding = encodingOf(bytes);
  const mark = encoding !== "utf-8" || bytes.toString("utf8", 0, 3) === "\ufeff" ? "\ufeff" : "";
  try {
    const text = new TextDecoder(encoding, { fatal: !mark }).decode(bytes);
    return { text, encode: (out) => Buffer.from(mark + out) };
  } catch {
    const codePage = CODE_PAGES.find((page) => makesSense(new TextDecoder(page).decode(bytes)));
    return inCodePage(bytes, codePage ?? CODE_PAGES[0]);
  }
}
