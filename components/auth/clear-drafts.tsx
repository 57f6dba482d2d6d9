"use client";

import { useEffect } from "react";

/** Shown after sign-out, so that the next person at this browser finds nobody's unsaved text. It removes each key that begins `draft:`. */
export function ClearDrafts() {
  useEffect(() => {
    for (const key of Object.keys(window.localStorage ?? {}))
      if (key.startsWith("draft:")) localStorage.removeItem(key);
  }, []);
  return null;
}
