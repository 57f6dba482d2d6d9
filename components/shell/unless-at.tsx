"use client";

import { usePathname } from "next/navigation";
import type { ReactNode } from "react";

/** A layout is not drawn again as one moves between its pages, so only the browser knows which is open. */
export const UnlessAt = ({ path, children }: { path?: string; children: ReactNode }) =>
  usePathname() === path ? null : children;
