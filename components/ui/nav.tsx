"use client";

import type { IconNode } from "lucide";
import { useLinkStatus } from "next/link";
import { usePathname } from "next/navigation";
import { Fragment, useEffect, useRef } from "react";
import { Icon } from "./icon";
import { Link } from "./link";

export interface NavItem {
  href: string;
  label: string;
  icon?: IconNode;
  /** A heading, which stands above the first of its neighbours that have it. */
  group?: string;
  /** It is not current on the pages below it. */
  exact?: boolean;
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
  sidebar: { list: "sidebar-nav", item: "menu-item" },
};

/** Links to sibling pages. The one whose address is the longest match is current. */
export function Nav({ label, items, look }: { label: string; items: NavItem[]; look: keyof typeof LOOKS }) {
  const path = `${usePathname()}/`;
  const [current] = items
    .filter(({ href, exact }) => (exact ? path === `${href}/` : path.startsWith(`${href}/`)))
    .sort((a, b) => b.href.length - a.href.length);
  const nav = useRef<HTMLElement>(null);
  const closeDrawer = () => nav.current?.closest<HTMLElement>(":popover-open")?.hidePopover();
  useEffect(() => void closeDrawer(), [path]);
  return (
    <nav ref={nav} aria-label={label} className={LOOKS[look].list}>
      {items.map((item, index) => (
        <Fragment key={item.href}>
          {item.group !== items[index - 1]?.group && (item.group ? <p>{item.group}</p> : <hr />)}
          <Link
            href={item.href}
            aria-current={item === current ? "page" : undefined}
            className={LOOKS[look].item}
            onClick={closeDrawer}
          >
            {item.icon && <Icon of={item.icon} />}
            <Label text={item.label} />
          </Link>
        </Fragment>
      ))}
    </nav>
  );
}
