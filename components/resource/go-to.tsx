"use client";

import { useRouter } from "next/navigation";
import { useEffect } from "react";

/** Replaces this page with another. A redirect from the server would make a browser without JavaScript post its form again. */
export function GoTo({ href }: { href: string }) {
  const router = useRouter();
  useEffect(() => router.replace(href), [router, href]);
  return null;
}
