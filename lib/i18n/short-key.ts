/** Stands for a message's English in what a page sends to client components, which makes that a third smaller. */
export function shortKey(english: string) {
  // FNV-1a. It guards nothing: if two messages collided, one would show the other's text.
  let hash = 0x811c9dc5;
  for (let index = 0; index < english.length; index++) hash = Math.imul(hash ^ english.charCodeAt(index), 0x01000193);
  return (hash >>> 0).toString(36);
}
