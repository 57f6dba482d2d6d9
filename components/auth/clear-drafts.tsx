"use client";

import { useEffect } from "react";
import { clearBrowser } from "./other-tabs";

/** Shown after sign-out, so that the next person at this browser finds nobody's text. */
export function ClearDrafts() {
  useEffect(() => clearBrowser(), []);
  return null;
}
