/** A file's text, and the way to write text back so that the same spreadsheet opens it. */
export interface Decoded {
  readonly text: string;
  readonly encode: (text: string) => Uint8Array;
}

/** How .xlsx and .ods files begin, and .xls files. */
const WORKBOOKS = ["504b0304", "d0cf11e0"];

function utf16Of([first, second]: Uint8Array): string | undefined {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  return (first === 0xfe && second === 0xff) || (first === 0 && second !== 0) ? "utf-16be" : undefined;
}

export function decode(bytes: Buffer): Decoded {
  if (WORKBOOKS.includes(bytes.toString("hex", 0, 4))) {
    throw new Error("this is a workbook or an archive. Save the sheet as CSV.");
  }
  const utf16 = utf16Of(bytes);
  const mark = utf16 || bytes.toString("utf8", 0, 3) === "\ufeff" ? "\ufeff" : "";
  try {
    const text = new TextDecoder(utf16 ?? "utf-8", { fatal: !mark }).decode(bytes);
    return { text, encode: (out) => Buffer.from(mark + out) };
  } catch {
    // The code page cannot be known, and need not be: its bytes go back out as they came.
    return { text: bytes.toString("latin1"), encode: (out) => Buffer.from(out, "latin1") };
  }
}
