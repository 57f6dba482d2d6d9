"use client";

import { lazy, type ReactNode, Suspense, useEffect, useState } from "react";
import { useT } from "@/lib/i18n/use-t";

/** Where its script cannot be had, as after a deployment, the page does the same job. */
const Palette = lazy(() =>
  import("./palette").catch(() => ({
    default: ({ workspaceId }: { workspaceId: string }) => (location.assign(`/w/${workspaceId}/search`), (<></>)),
  })),
);

/** Opens the search of everything, as Ctrl or ⌘ K does. Without JavaScript it leads to a page for that. */
export function SearchButton({ workspaceId, children }: { workspaceId: string; children: ReactNode }) {
  const t = useT();
  const [isOpen, setOpen] = useState(false);
  useEffect(() => {
    function onKeyDown(event: KeyboardEvent) {
      // An editor may have taken these keys for itself.
      if (
        !(event.ctrlKey || event.metaKey) ||
        event.shiftKey ||
        event.altKey ||
        event.defaultPrevented ||
        event.key?.toLowerCase() !== "k"
      )
        return;
      event.preventDefault();
      setOpen(true);
    }
    addEventListener("keydown", onKeyDown);
    return () => removeEventListener("keydown", onKeyDown);
  }, []);

  return (
    <>
      <a
        href={`/w/${workspaceId}/search`}
        aria-keyshortcuts="Control+K Meta+K"
        className="menu-item w-auto"
        onClick={(event) => (event.preventDefault(), setOpen(true))}
      >
        {children}
        <span className="max-lg:sr-only">{t("Search everything")}</span>
        <kbd aria-hidden dir="ltr" className="rounded border px-1.5 font-sans text-xs max-lg:hidden noscript:hidden">
          {t("Ctrl/⌘ K")}
        </kbd>
      </a>
      <Suspense>{isOpen && <Palette workspaceId={workspaceId} close={() => setOpen(false)} />}</Suspense>
    </>
  );
}
