import { useEffect } from "react";

export interface Draft {
  title: string;
  body: string;
  /** The saved version that this text was based on. */
  version?: number;
}

// Storage may be full or switched off. The editor then works without drafts.
export function readDraft(key: string): Draft | null {
  try {
    return JSON.parse(localStorage.getItem(`draft:${key}`) ?? "null");
  } catch {
    return null;
  }
}

export function writeDraft(key: string, draft: Draft | null) {
  try {
    if (draft) localStorage.setItem(`draft:${key}`, JSON.stringify(draft));
    else localStorage.removeItem(`draft:${key}`);
  } catch {
    // See above.
  }
}

export const isSameText = (a: Draft, b: Draft) => a.title.trim() === b.title.trim() && a.body === b.body;

/** Asks before the page is left, whether by the browser or by one of our links. */
export function useLeaveWarning(isUnsaved: boolean) {
  useEffect(() => {
    if (!isUnsaved) return;
    const listening = new AbortController();
    const options = { signal: listening.signal, capture: true };
    addEventListener("beforeunload", (event) => event.preventDefault(), options);
    addEventListener(
      "click",
      (event) => {
        const link = (event.target as Element).closest("a");
        if (!link || link.target || confirm("Leave without saving? A draft stays in this browser.")) return;
        event.preventDefault();
        event.stopPropagation();
      },
      options,
    );
    return () => listening.abort();
  }, [isUnsaved]);
}
