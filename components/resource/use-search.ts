import { useRef, useState } from "react";
import { callAction } from "@/components/ui/form";
import { useT } from "@/lib/i18n/use-t";
import { searchChoices } from "@/lib/resource/actions";
import type { Choice, Source } from "@/lib/resource/choices";

const PAUSE_MS = 200;

/** Searches as one types. A slow answer never replaces a newer one. Without a source it finds nothing. */
export function useSearch(source?: Source, except?: string) {
  const t = useT();
  const [found, setFound] = useState<{ choices: Choice[]; note: string }>();
  const latest = useRef<ReturnType<typeof setTimeout>>(undefined);
  function search(q: string) {
    clearTimeout(latest.current);
    if (!source) return setFound(undefined);
    const { from, workspace } = source;
    const turn = (latest.current = setTimeout(async () => {
      if (!q.trim()) return;
      const { data, message = "" } = await callAction(searchChoices, {
        from,
        q,
        ...(workspace && { within: workspace }),
      });
      const choices = data?.choices.filter(({ id }) => id !== except) ?? [];
      const note = data?.hasMore
        ? t("There are more. Keep typing.")
        : choices.length
          ? t("{count} found.", { count: choices.length })
          : t("Nothing matches.");
      if (turn === latest.current) setFound({ choices, note: data ? note : message });
    }, PAUSE_MS));
    setFound(q.trim() ? { choices: [], note: t("Searching…") } : undefined);
  }
  return { found, search };
}
