"use client";

import { useRouter } from "next/navigation";
import { useEffect, useRef, useState } from "react";
import { useListbox } from "@/components/ui/use-listbox";
import { msg } from "@/lib/i18n/marks.mjs";
import { useT } from "@/lib/i18n/use-t";
import type { Destination } from "./destinations";

const PAUSE_MS = 150;

interface Found {
  words: string;
  destinations: Destination[];
  problem?: string;
}

async function find(workspaceId: string, words: string, signal: AbortSignal): Promise<Found> {
  try {
    const response = await fetch(`/api/w/${workspaceId}/search?${new URLSearchParams({ q: words })}`, { signal });
    const { destinations = [], detail } = await response.json();
    return { words, destinations, problem: detail };
  } catch {
    return { words, destinations: [], problem: msg("That did not reach the server. Type again to retry.") };
  }
}

/** The dialog that finds pages and rows. It is loaded when it is first opened. */
export default function Palette({ workspaceId, close }: { workspaceId: string; close: () => void }) {
  const t = useT();
  const router = useRouter();
  const dialog = useRef<HTMLDialogElement>(null);
  const [words, setWords] = useState("");
  const [found, setFound] = useState<Found>();
  // Enter is often pressed before the answer comes. It then means that answer's first, and not the one before.
  const isEntered = useRef(false);
  const [destinations, isCurrent] = [found?.destinations ?? [], found?.words === words];

  function go({ href }: Destination) {
    dialog.current!.close();
    router.push(href);
  }
  const { box, list, option, onKeyDown } = useListbox(destinations, found, true, go);

  useEffect(() => dialog.current!.showModal(), []);
  useEffect(() => {
    const asking = new AbortController();
    async function ask() {
      const answer = await find(workspaceId, words, asking.signal);
      if (asking.signal.aborted) return;
      setFound(answer);
      if (!isEntered.current || !answer.destinations[0]) return;
      dialog.current!.close();
      router.push(answer.destinations[0].href);
    }
    const timer = setTimeout(ask, words ? PAUSE_MS : 0);
    return () => (clearTimeout(timer), asking.abort());
  }, [workspaceId, words, router]);

  return (
    <dialog
      ref={dialog}
      aria-label={t("Search everything")}
      onClose={close}
      onClick={({ target, currentTarget }) => target === currentTarget && currentTarget.close()}
      className="panel mx-auto mt-[10vh] w-[min(38rem,94vw)] max-w-none text-ink shadow-2xl backdrop:bg-[#0008]"
    >
      <input
        {...box}
        dir="auto"
        aria-label={t("Words to find")}
        placeholder={t("Find a page, or anything in this workspace…")}
        maxLength={200}
        value={words}
        onChange={({ target }) => ((isEntered.current = false), setWords(target.value))}
        onKeyDown={(event) =>
          event.key === "Enter" && !isCurrent ? (isEntered.current = !event.nativeEvent.isComposing) : onKeyDown(event)
        }
        className="w-full border-b px-4 py-3.5 text-base outline-none placeholder:text-muted"
      />
      <ul
        {...list}
        aria-label={t("Results")}
        className={`max-h-[55dvh] overflow-y-auto p-1.5 empty:p-0 ${isCurrent ? "" : "cursor-progress"}`}
      >
        {destinations.map(({ href, label, group }, index) => (
          <li
            key={href}
            {...option(index)}
            aria-selected={option(index)["data-active"] ?? false}
            className="choice-option"
          >
            <bdi className="truncate">{label}</bdi>{" "}
            <span className="ms-auto shrink-0 text-[13px] text-muted">{group}</span>
          </li>
        ))}
      </ul>
      <p role="status" className={destinations.length ? "sr-only" : "px-4 py-3 text-muted"}>
        {!isCurrent
          ? t("Searching…")
          : ((found?.problem && t(found.problem)) ??
            (destinations.length ? t("{count} found.", { count: destinations.length }) : t("Nothing matches.")))}
      </p>
    </dialog>
  );
}
