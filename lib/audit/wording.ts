// A wording ends "Ada …", and may hold these blanks:
//   {the note}    the note “Its name”, or "a note" where the reader cannot see one
//   {person}      the member whom the entry is about
//   {count note}  the entry's `count`, as "3 notes"
//   {role}        any other of the entry's details

/** A wording as the whole sentence that a catalogue has for it, and the noun of each blank that had one. */
export function messageOfWording(wording: string) {
  const nouns: Record<string, string> = {};
  const rest = wording.replace(/\{(the|count) (.+?)\}/g, (_blank, kind: string, noun: string) => {
    const name = `${kind === "the" ? "target" : "amount"}${Object.keys(nouns).length || ""}`;
    nouns[name] = noun;
    return `{${name}}`;
  });
  return { english: `{who} ${rest}`, nouns };
}
