"use client";

import { useEffect, useRef, useState } from "react";
import { useT } from "@/lib/i18n/use-t";
import { Button } from "./button";

/** Copy and Download for a secret that is shown once. In a dialog, closing that calls `forget`. */
export default function SecretTools({ text, forget }: { text: string; forget: () => void }) {
  const t = useT();
  const tools = useRef<HTMLDivElement>(null);
  const [outcome, setOutcome] = useState("");

  useEffect(() => {
    const dialog = tools.current?.closest<HTMLElement>("[popover]");
    const onToggle = (event: ToggleEvent) => event.newState === "closed" && forget();
    dialog?.addEventListener("toggle", onToggle);
    return () => dialog?.removeEventListener("toggle", onToggle);
  }, [forget]);

  async function copy() {
    try {
      await navigator.clipboard.writeText(text);
      setOutcome(t("Copied."));
    } catch {
      setOutcome(t("The browser refused. Select the text and copy it."));
    }
  }

  function download() {
    const href = URL.createObjectURL(new Blob([`${text}\n`], { type: "text/plain" }));
    Object.assign(document.createElement("a"), {
      href,
      download: `${location.hostname}-${text.includes("\n") ? "codes" : "secret"}.txt`,
    }).click();
    setTimeout(() => URL.revokeObjectURL(href), 10_000);
  }

  return (
    <div ref={tools} className="mt-2 flex flex-wrap items-center gap-2">
      <Button type="button" variant="secondary" onClick={copy}>
        {t("Copy")}
      </Button>
      <Button type="button" variant="secondary" onClick={download}>
        {t("Download")}
      </Button>
      <span aria-live="polite" className="text-muted">
        {outcome}
      </span>
    </div>
  );
}
