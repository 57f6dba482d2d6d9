"use client";

import { useLinkStatus } from "next/link";
import { usePathname } from "next/navigation";
import { Link } from "./link";

export interface NavItem {
  href: string;
  label: string;
}

function Label({ text }: { text: string }) {
  return <span className={useLinkStatus().pending ? "animate-pulse" : undefined}>{text}</span>;
}

const LOOKS = {
  tabs: {
    list: "-mb-px flex gap-5 overflow-x-auto",
    item: "nav-tab",
  },
  side: {
    list: "flex flex-wrap content-start gap-0.5 md:w-44 md:shrink-0 md:flex-col",
    item: "menu-item w-auto md:w-full -outline-offset-2",
  },
};

/** Links to sibling pages. The one whose address is the longest match is current. */
export function Nav({ label, items, look }: { label: string; items: NavItem[]; look: keyof typeof LOOKS }) {
  const path = `${usePathname()}/`;
  const [current] = items
    .filter(({ href }) => path.startsWith(`${href}/`))
    .sort((a, b) => b.href.length - a.href.length);
  return (
    <nav aria-label={label} className={LOOKS[look].list}>
      {items.map((item) => (
        <Link
          key={item.href}
          href={item.href}
          aria-current={item === current ? "page" : undefined}
          className={LOOKS[look].item}
        >
          <Label text={item.label} />
        </Link>
      ))}
    </nav>
  );
}
