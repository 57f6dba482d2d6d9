"use client";

import { useState } from "react";
import { Button } from "@/components/ui/button";
import { useT } from "@/lib/i18n/use-t";

/** An address to copy. */
export function Address({ label, url }: { label: string; url: string }) {
  const t = useT();
  const [outcome, setOutcome] = useState("");
  const copy = () =>
    Promise.resolve()
      .then(() => navigator.clipboard.writeText(url))
      .then(
        () => setOutcome(t("Copied.")),
        () => setOutcome(t("The browser refused. Select the address and copy it.")),
      );
  return (
    <div className="flex flex-col gap-1.5">
      <div className="flex gap-2">
        <input
          readOnly
          aria-label={label}
          value={url}
          translate="no"
          className="control min-w-0"
          onFocus={({ target }) => target.select()}
        />
        <Button variant="secondary" onClick={copy} className="noscript:hidden">
          {t("Copy")}
        </Button>
      </div>
      <p aria-live="polite" className="text-muted empty:sr-only">
        {outcome}
      </p>
    </div>
  );
}
