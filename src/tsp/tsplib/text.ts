import { encodingOf } from "../../support/text-encoding.js";
import { refuse } from "../../support/validate.js";

/** In bytes, or in characters for text. */
export const MAX_FILE_SIZE = 250_000_000;

function decode(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: encoding === "utf-8" }).decode(bytes);
  } catch {
    // Only names and comments can hold such bytes, so a wrong guess at the code page changes no distance.
    return new TextDecoder("windows-1252").decode(bytes).replace(/^ï»¿/, "");
  }
}

/** The text of a file, however it was saved. */
export function textOf(owner: string, file: unknown): string {
  const isBytes = ArrayBuffer.isView(file) || file instanceof ArrayBuffer;
  if (typeof file !== "string" && !isBytes)
    refuse(`The argument of ${owner}`, "a file's text or bytes", file);
  const size = isBytes ? file.byteLength : file.length;
  if (size > MAX_FILE_SIZE) refuse("The file's size", `at most ${MAX_FILE_SIZE} bytes`, size);
  if (!isBytes) return file;
  return decode("buffer" in file ? new Uint8Array(file.buffer, file.byteOffset, size) : new Uint8Array(file));
}
