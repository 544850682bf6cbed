import { isObject, messageOf } from "./validate.js";

/** Cloning an error loses its name and fields, so it crosses as its message, stack and simple fields. */
export interface ErrorData {
  readonly name?: string;
  readonly message: string;
}

export function toErrorData(error: unknown): ErrorData {
  const message = messageOf(error);
  if (!isObject(error)) return { message };
  const { name = "Error", stack } = error;
  const simple = Object.entries({ ...error, name, stack }).filter(([, field]) =>
    ["string", "number", "boolean"].includes(typeof field),
  );
  return { ...Object.fromEntries(simple), message };
}

export function fromErrorData(data: ErrorData): Error {
  const Kind = [TypeError, RangeError].find(({ name }) => name === data.name) ?? Error;
  return Object.assign(new Kind(data.message), data);
}
