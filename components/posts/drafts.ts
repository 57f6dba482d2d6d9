import { useEffect } from "react";
import { useT } from "@/lib/i18n/use-t";

export interface Draft {
  title: string;
  body: string;
  /** The saved version that this text was based on. */
  version?: number;
  /** For a new post, the key of its form. Saving it again after a reload then finds the post that a lost answer hid. */
  once?: string;
}

const bytes = (text: string) => new TextEncoder().encode(text);
let lastWrite: Promise<unknown> = Promise.resolve();

/** Whether the lock was free, or became so within `waitMs`. It is then held until `signal` aborts. */
async function tryLock(name: string, signal: AbortSignal, waitMs: number) {
  const request = (options: LockOptions) =>
    new Promise<boolean>((resolve, reject) => {
      navigator.locks
        .request(name, options, async (lock) => {
          resolve(Boolean(lock));
          if (lock && !signal.aborted) await new Promise((release) => signal.addEventListener("abort", release));
        })
        .catch((error) => (error.name === "TimeoutError" ? resolve(false) : reject(error)));
    });
  // A page that is being reloaded takes a moment to let go. On a busy device the wait can run out even though it has.
  return (await request({ signal: AbortSignal.timeout(waitMs) })) || request({ ifAvailable: true });
}

/**
 * A user's drafts in local storage. They are encrypted, because they outlive an expired sign-in on what may be a shared
 * computer. Storage may be full or switched off, and the editor then works without it.
 */
export function draftsOf({ id, draftKey }: { id: string; draftKey: string }) {
  const key = async () =>
    crypto.subtle.importKey("raw", await crypto.subtle.digest("SHA-256", bytes(draftKey)), "AES-GCM", false, [
      "encrypt",
      "decrypt",
    ]);

  async function read(name: string): Promise<Draft> {
    const stored = Uint8Array.from(localStorage.getItem(`draft:${id}:${name}`) ?? "", (character) =>
      character.charCodeAt(0),
    );
    return JSON.parse(
      new TextDecoder().decode(
        await crypto.subtle.decrypt({ name: "AES-GCM", iv: stored.slice(0, 12) }, await key(), stored.slice(12)),
      ),
    );
  }

  async function write(name: string, draft: Draft | null) {
    if (!draft) return localStorage.removeItem(`draft:${id}:${name}`);
    const iv = crypto.getRandomValues(new Uint8Array(12));
    const sealed = new Uint8Array(
      await crypto.subtle.encrypt({ name: "AES-GCM", iv }, await key(), bytes(JSON.stringify(draft))),
    );
    localStorage.setItem(`draft:${id}:${name}`, [...iv, ...sealed].map((byte) => String.fromCharCode(byte)).join(""));
  }

  /** The names that hold a draft of `subject`, which is a post or, for a new one, its workspace. */
  function namesOf(subject: string) {
    try {
      const prefix = `draft:${id}:`;
      return Object.keys(localStorage).flatMap((key) =>
        key.startsWith(prefix + subject) ? key.slice(prefix.length) : [],
      );
    } catch {
      return [];
    }
  }

  /**
   * A name for this tab's draft, which no other tab gets until `signal` aborts or the tab closes.
   * It is the one that the tab had before a reload, or else one whose tab is gone, or else a new one.
   * `missed` is the name that the tab had, if it could not get that back.
   */
  async function claim(subject: string, signal: AbortSignal) {
    const [key, fresh] = [`draft:${id}:${subject}`, `${subject}:${Math.random().toString(36).slice(2)}`];
    try {
      const own = sessionStorage.getItem(key);
      for (const name of [...namesOf(subject).sort((a, b) => Number(b === own) - Number(a === own)), fresh]) {
        if (!(await tryLock(`draft:${id}:${name}`, signal, name === own ? 1000 : 200))) continue;
        if (!signal.aborted) sessionStorage.setItem(key, name);
        return { name, missed: name === fresh ? own : null };
      }
    } catch {
      // Storage is switched off, so there is nothing to share.
    }
    return { name: fresh, missed: null };
  }

  return {
    namesOf,
    claim,
    read: (name: string) => lastWrite.then(() => read(name)).catch(() => null),
    write: (name: string, draft: Draft | null) =>
      void (lastWrite = lastWrite.then(() => write(name, draft)).catch(() => {})),
  };
}

export const isSameText = (a: Draft, b: Draft) => a.title.trim() === b.title.trim() && a.body === b.body;

/** Asks before the page is left, and before another form (Publish, Sign out) acts on the saved text. */
export function useLeaveWarning(isUnsaved: boolean) {
  const t = useT();
  useEffect(() => {
    if (!isUnsaved) return;
    const listening = new AbortController();
    const options = { signal: listening.signal, capture: true };
    addEventListener("beforeunload", (event) => event.preventDefault(), options);
    addEventListener(
      "click",
      (event) => {
        const link = (event.target as Element).closest("a");
        if (!link || link.target || confirm(t("Leave without saving? A draft stays in this browser."))) return;
        event.preventDefault();
        event.stopPropagation();
      },
      options,
    );
    addEventListener(
      "submit",
      (event) => {
        const isEditor = (event.target as HTMLFormElement).elements.namedItem("body");
        if (isEditor || confirm(t("Your latest changes are not saved. Go on without them?"))) return;
        event.preventDefault();
        event.stopPropagation();
      },
      options,
    );
    return () => listening.abort();
  }, [isUnsaved, t]);
}
