// How text, numbers and flags look in a cell, also after a spreadsheet has saved it.

/** Text that starts like a formula gets an apostrophe. So does text that already looks as if it had got one. */
const FORMULA = /^'*[=+\-@\t\r\uFF1D\uFF0B\uFF0D\uFF20]/;
const TRUE = /^(true|True|TRUE|WAHR|VRAI|VERDADERO|VERDADEIRO|VERO|WAAR|PRAWDA|PRAVDA|SANT|SAND|ИСТИНА)$/;
const FALSE = /^(false|False|FALSE|FALSCH|FAUX|FALSO|ONWAAR|FAŁSZ|NEPRAVDA|FALSKT|FALSK|ЛОЖЬ)$/;
const PLAIN_NUMBER = /^[+-]?((\d+\.?\d*|\.\d+)(e[+-]?\d+)?|inf|infinity)$/i;
const GROUPED_BY_COMMAS = /^[+-]?[1-9]\d{0,2}([,'’\s]\d{3})+(\.\d+)?$/;
const GROUPED_BY_POINTS = /^[+-]?[1-9]\d{0,2}([.'’\s]\d{3})+(,\d+)?$/;

export function escapeText(text: string): string {
  return FORMULA.test(text) ? `'${text}` : text;
}

export function unescapeText(text: string): string {
  return text[0] === "'" && FORMULA.test(text) ? text.slice(1) : text;
}

export function booleanIn(text: string): boolean | undefined {
  return TRUE.test(text.trim()) ? true : FALSE.test(text.trim()) ? false : undefined;
}

export function numberIn(text: string, hasDecimalCommas: boolean): number | undefined {
  // An accountant's format puts a negative number in brackets, or its sign behind it.
  let plain = unescapeText(text.trim())
    .replace("−", "-")
    .replace(/^\((.+)\)$|^(.+)-$/, "-$1$2");
  if (hasDecimalCommas && GROUPED_BY_POINTS.test(plain)) plain = plain.replace(/[.'’\s]/g, "");
  if (!hasDecimalCommas && GROUPED_BY_COMMAS.test(plain)) plain = plain.replace(/[,'’\s]/g, "");
  plain = plain.replace(",", ".");
  return PLAIN_NUMBER.test(plain) ? Number(plain.replace(/inf.*/i, "Infinity")) : undefined;
}

/** Whether `shown`, which is what `text` says, is the number `exact` with fewer digits. */
export function isRounding(text: string, shown: number, exact: number): boolean {
  const [, decimals = "", exponent = "0"] =
    /(?:[.,](\d*))?(?:e([+-]?\d+))?$/i.exec(text.replace(/[\s)-]+$/, "")) ?? [];
  const lastPlace = 10 ** (Number(exponent) - decimals.length);
  // A spreadsheet keeps 15 digits, and writes zeros for the rest.
  return shown === exact || Math.abs(shown - exact) <= Math.max(0.501 * lastPlace, 1e-14 * Math.abs(shown));
}
