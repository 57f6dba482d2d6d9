// Making a format costs far more than using one, so each is kept.
const formats = new Map<string, Intl.NumberFormat>();

export function numberFormat(locale: string, options?: Intl.NumberFormatOptions) {
  const key = locale + JSON.stringify(options);
  if (!formats.has(key)) formats.set(key, new Intl.NumberFormat(locale, options));
  return formats.get(key)!;
}

const SIZES: Record<string, string> = { bytes: "byte", KB: "kilobyte", MB: "megabyte", GB: "gigabyte" };

/** What duration() or formatBytes() gave, as a reader of another language writes it. */
export function restateAmount(english: string, locale: string) {
  const [, amount, time, size = ""] = /^([\d,.]+) (?:(second|minute|hour|day)s?|(bytes|[KMG]B))$/.exec(english) ?? [];
  if (!amount || locale.startsWith("en")) return english;
  const options = { style: "unit", unit: time ?? SIZES[size], unitDisplay: time ? "long" : "short" } as const;
  return numberFormat(locale, options).format(Number(amount.replaceAll(",", "")));
}

/** The mark before a number's decimals. */
export const decimalMarkOf = (locale: string) => (numberFormat(locale).format(0.5).includes(",") ? "," : ".");
