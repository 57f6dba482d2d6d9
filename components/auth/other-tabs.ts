// The tabs of one browser share a cookie, so each tells the others who is signed in now: an id, null for nobody, or this.
export const UNANSWERED = "a sign-out got no answer";
let channel: BroadcastChannel | undefined;

// A channel does not hear its own messages, so a tab keeps one.
const shared = () => (channel ??= new BroadcastChannel("account"));

export const tellOtherTabs = (user: string | null) => shared().postMessage(user);

/** Returns the function that stops listening. */
export function onAccountChange(listener: (user: string | null) => void) {
  const listening = new AbortController();
  shared().addEventListener("message", ({ data }) => listener(data), listening);
  return () => listening.abort();
}

/** Removes each stored key that begins `draft:`, and has the other tabs clear what they show. */
export function clearBrowser(now: typeof UNANSWERED | null = null) {
  for (const key of Object.keys(window.localStorage ?? {})) if (key.startsWith("draft:")) localStorage.removeItem(key);
  tellOtherTabs(now);
}
