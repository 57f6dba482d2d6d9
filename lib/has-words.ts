const folded = (text: string) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/** Whether a label has each of these words, or a part of a word, whatever their case and accents. */
export const hasWords = (label: string, words: string) =>
  folded(words)
    .split(" ")
    .every((word) => folded(label).includes(word));
