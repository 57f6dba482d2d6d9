/** In the middle of a sentence a name loses its capitals, except in German. */
export const inSentence = (name: string, language: string) =>
  /^(de|lb)\b/.test(language) ? name : name.toLocaleLowerCase(language);
