"use client";

import { useRouter } from "next/navigation";
import { useEffect } from "react";
import { useT } from "@/lib/i18n/use-t";

/** Reloads the page's data every second, for as long as it is shown. */
export function KeepFresh() {
  const t = useT();
  const router = useRouter();
  useEffect(() => {
    const timer = setInterval(() => router.refresh(), 1000);
    return () => clearInterval(timer);
  }, [router]);
  return <noscript>{t("Reload this page to see how far it has got.")}</noscript>;
}
