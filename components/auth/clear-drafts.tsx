"use client";

import { useEffect } from "react";
import { tellOtherTabs } from "./other-tabs";

/**
 * Shown after sign-out, so that the next person at this browser finds nobody's text.
 * It removes each key that begins `draft:`, and has the other tabs hide what they show.
 */
export function ClearDrafts() {
  useEffect(() => {
    for (const key of Object.keys(window.localStorage ?? {}))
      if (key.startsWith("draft:")) localStorage.removeItem(key);
    tellOtherTabs(null);
  }, []);
  return null;
}
