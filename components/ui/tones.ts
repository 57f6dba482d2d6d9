import type { Tone } from "@/lib/tone";

export type { Tone };

const BY_WORD: [Tone, RegExp][] = [
  ["neutral", /^(draft|low|lowest|none|unknown|archived|cancel+ed|inactive|backlog|planned|todo|void|(not|no) .*)$/],
  [
    "danger",
    /\b(urgent|critical|highest|fail(ed|ing|ure)?|errors?|overdue|blocked|rejected|declined|denied|lost|expired|broken)\b/,
  ],
  ["warning", /\b(high|pending|waiting|hold|paused|review|unpaid|late|risk|warning)\b/],
  [
    "success",
    /^(done|paid|active|approved|accepted|completed?|resolved|closed|fixed|won|passed|published|delivered|settled|hired)$/,
  ],
];

const BY_PLACE: Tone[] = ["info", "special", "neutral"];

/** The tone of an enum's value: by its meaning where that is a usual word, and otherwise by its place among the others. */
export function toneOf(value: string, values: readonly string[]): Tone {
  const meaning = (text: string) =>
    BY_WORD.find(([, words]) => words.test(text.toLowerCase().replace(/[_-]/g, " ")))?.[0];
  const place = values.filter((other) => !meaning(other)).indexOf(value);
  return meaning(value) ?? BY_PLACE[place % BY_PLACE.length] ?? "neutral";
}
