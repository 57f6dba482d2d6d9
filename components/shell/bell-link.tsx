"use client";

import { Bell } from "lucide";
import { usePathname } from "next/navigation";
import { useEffect, useRef, useState } from "react";
import { Icon } from "@/components/ui/icon";
import { Link } from "@/components/ui/link";
import { useT } from "@/lib/i18n/use-t";

const STALE_MS = 20_000;

interface Props {
  href: string;
  label: string;
  count: number;
  /** Changes whenever the server has counted. */
  countedAt: number;
}

/**
 * The shell is not drawn again as one moves between pages, so this asks for the count then, and on coming back to the tab.
 * It does not poll, which would keep an unused session alive.
 */
export function BellLink({ href, label, count: drawn, countedAt }: Props) {
  const t = useT();
  const [asked, setAsked] = useState<{ count: number; after: number }>();
  const path = usePathname();
  const askedAt = useRef(0);
  const count = asked?.after === countedAt ? asked.count : drawn;

  useEffect(() => void (askedAt.current = Date.now()), [countedAt]);
  useEffect(() => {
    async function ask(staleMs: number) {
      if (document.hidden || Date.now() - askedAt.current < staleMs) return;
      askedAt.current = Date.now();
      const counts = await fetch(`/api${href.split("/", 3).join("/")}/bell`).then(
        (response) => response.json(),
        () => ({}),
      );
      if (href in counts) setAsked({ count: counts[href], after: countedAt });
    }
    // Its own page must not disagree with it.
    ask(path === href ? 1000 : STALE_MS).catch(() => {});
    const listening = new AbortController();
    document.addEventListener("visibilitychange", () => ask(STALE_MS).catch(() => {}), listening);
    return () => listening.abort();
  }, [path, href, countedAt]);

  return (
    <Link
      href={href}
      title={label}
      aria-current={path === href ? "page" : undefined}
      className="menu-item w-auto gap-1.5"
    >
      <Icon of={Bell} />
      <span className="sr-only">{label}</span>
      {count > 0 && (
        <span className="rounded-full bg-accent px-1.5 text-xs leading-4.5 font-medium text-page">
          {count > 99 ? "99+" : count} <span className="sr-only">{t("unread")}</span>
        </span>
      )}
    </Link>
  );
}
