/** A column's heading without case, accents, spaces or punctuation, so that "E-Mail" and "email" match. @param {string} heading */
export const headingKey = (heading) =>
  heading
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
