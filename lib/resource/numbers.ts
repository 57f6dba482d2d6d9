// Numbers as people write them: 1,200.50 and 1 200,50 and €12 and (3.5).

export type DecimalMark = "." | ",";

const CURRENCY = /[A-Z]{0,2}\p{Sc}|(?<![A-Za-z])(?:[A-Z]{3}|kr\.?|zł|Kč|Fr\.)(?![A-Za-z])/u;

// Groups are of three digits, or in India of two before the last.
const shapeWith = (mark: string, others: string) =>
  new RegExp(
    String.raw`^([1-9]\d{0,2}([${others} '’])(?:\d{2,3}\2)*\d{3}|\d*)(?:[${mark}](\d+))?(e[+-]?\d{1,3})?$`,
    "i",
  );
const SHAPES = Object.entries({ ".": shapeWith(".", ","), ",": shapeWith(",", ".") });

// The zeros of the Arabic, Persian, Devanagari, Bengali and Thai digits.
const ZEROS = [0x660, 0x6f0, 0x966, 0x9e6, 0xe50];

/** Other scripts' digits and marks as ours, without the marks of direction that come with a pasted number. */
const inAscii = (text: string) =>
  text
    .replace(
      /\p{Nd}/gu,
      (digit) =>
        `${ZEROS.map((zero) => digit.charCodeAt(0) - zero).find((value) => value >= 0 && value < 10) ?? digit}`,
    )
    .replace(/\p{Bidi_Control}/gu, "")
    .replaceAll("٫", ".")
    .replaceAll("٬", " ");

/** What a text means with each decimal mark under which it is a number, in the form "-1200.50". Only "1,234" and its like mean two things. */
export function readingsOf(written: string, isMoney = false): Partial<Record<DecimalMark, string>> {
  const plain = inAscii(written.slice(0, 100).normalize("NFKC")).replace(/[−–]/, "-");
  const text = (isMoney ? plain.replace(CURRENCY, "") : plain).trim();
  const negative = /^(?:-(.*)|\((.*)\)|(.*)-)$/.exec(text);
  const digits = (negative ? negative.slice(1).join("") : text.replace(/^\+/, "")).trim();
  return Object.fromEntries(
    SHAPES.flatMap(([mark, shape]) => {
      const [, whole = "", , fraction, exponent = ""] = shape.exec(digits) ?? [];
      if (!whole && !fraction) return [];
      return [
        [mark, `${negative ? "-" : ""}${whole.replace(/\D/g, "") || 0}${fraction ? `.${fraction}` : ""}${exponent}`],
      ];
    }),
  );
}

export const isAmbiguous = ({ ".": point, ",": comma }: ReturnType<typeof readingsOf>) =>
  Boolean(point && comma && point !== comma);
