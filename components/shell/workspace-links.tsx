"use client";

import { useEffect, useRef, useState } from "react";
import { Link } from "@/components/ui/link";
import { useT } from "@/lib/i18n/use-t";

type Links = { href: string; label: string }[];

/** The switcher's items. If there are more than `first`, all are fetched each time that its menu opens. */
export function WorkspaceLinks({ first, hasMore }: { first: Links; hasMore?: boolean }) {
  const t = useT();
  const [all, setAll] = useState<Links>();
  const toAll = useRef<HTMLAnchorElement>(null);
  useEffect(() => {
    const menu = toAll.current?.closest("details");
    const listening = new AbortController();
    async function load() {
      const response = menu?.open && (await fetch("/api/account/workspaces"));
      if (response && response.ok) setAll(await response.json());
    }
    // If that fails, the link to all of them is still there.
    menu?.addEventListener("toggle", () => load().catch(() => {}), listening);
    return () => listening.abort();
  }, [hasMore]);
  // What was typed meanwhile narrows the new items too.
  useEffect(() => void toAll.current?.closest("details")?.dispatchEvent(new Event("refilter")), [all]);

  return (
    <>
      {((hasMore && all) || first).map(({ href, label }) => (
        <Link key={href} href={href} data-filtered className="menu-item">
          <bdi className="truncate">{label}</bdi>
        </Link>
      ))}
      {hasMore && (
        <Link ref={toAll} href="/w" className="menu-item">
          {t("All workspaces")}
        </Link>
      )}
    </>
  );
}
