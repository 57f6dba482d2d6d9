"use client";

import { type ReactNode, useEffect, useRef } from "react";
import { hasWords } from "@/lib/has-words";

interface Props {
  label: string;
  summary: ReactNode;
  align?: "left" | "right";
  /** The label of a box that narrows its `data-filtered` items to those with the words typed. A `refilter` event does that again. */
  filter?: string;
  /** For its button, in place of the usual look. */
  className?: string;
  children: ReactNode;
}

const BUTTON = "flex h-9 items-center gap-2 rounded-lg px-2 font-medium hover:bg-subtle";

const itemsOf = (menu: Element) => [...menu.querySelectorAll<HTMLElement>("[data-filtered]")];

function narrow(menu: Element) {
  const words = menu.querySelector("input")?.value ?? "";
  for (const item of itemsOf(menu)) item.hidden = !hasWords(item.textContent, words);
}

/** A drop-down built on <details>. The script closes it: on a choice, a click elsewhere or Escape. */
export function Menu({ label, summary, align = "left", filter, className = BUTTON, children }: Props) {
  const menu = useRef<HTMLDetailsElement>(null);
  useEffect(() => {
    function close(event: MouseEvent | KeyboardEvent) {
      const target = event.target as Element;
      const isOwnPart = target.closest?.("details") === menu.current && !target.closest("a, button");
      if (!menu.current?.open || ("key" in event ? event.key !== "Escape" : isOwnPart)) return;
      if ("key" in event && menu.current.contains(target)) menu.current.querySelector("summary")!.focus();
      menu.current.open = false;
    }
    const listening = new AbortController();
    for (const type of ["click", "keydown"] as const) addEventListener(type, close, listening);
    menu.current!.addEventListener("refilter", () => narrow(menu.current!), listening);
    return () => listening.abort();
  }, []);

  return (
    <details
      ref={menu}
      className="list-anchor min-w-0"
      onToggle={() => filter && menu.current!.open && menu.current!.querySelector("input")!.focus()}
    >
      <summary aria-label={label} className={`list-none ${className}`}>
        {summary}
      </summary>
      <div className={`panel menu-panel ${align === "right" ? "end-0" : ""}`}>
        {filter && (
          <input
            type="search"
            aria-label={filter}
            placeholder={filter}
            className="control mb-1.5 noscript:hidden"
            onChange={() => narrow(menu.current!)}
            onKeyDown={({ key }) =>
              key === "Enter" &&
              itemsOf(menu.current!)
                .find(({ hidden }) => !hidden)
                ?.click()
            }
          />
        )}
        {children}
      </div>
    </details>
  );
}
