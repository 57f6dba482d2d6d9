import { Button } from "@/components/ui/button";
import { msg } from "@/lib/i18n/marks.mjs";
import { useT } from "@/lib/i18n/use-t";

/** A picker's search without JavaScript. It belongs to the page's <AsideForm>, which loads the page again with the words. */
export function FindBox({ name, label, q, note }: { name: string; label: string; q?: string; note?: string }) {
  const t = useT();
  return (
    <div className="flex flex-wrap gap-2 not-noscript:hidden">
      <input
        type="search"
        form="aside"
        name={`find_${name}`}
        defaultValue={q}
        maxLength={200}
        aria-label={t("Find {label}", { label: t.inSentence(label) })}
        placeholder={t("Find…")}
        className="control w-24 min-w-0 grow"
      />
      <Button type="submit" form="aside" variant="secondary">
        {t("Find")}
      </Button>
      {note && <p className="w-full text-[13px] text-muted">{t(note)}</p>}
    </div>
  );
}

export const findNote = (q: string | undefined, found: number) =>
  q && !found
    ? msg("Nothing matches. Find reloads the page, so use it first.")
    : msg("Find reloads the page, so use it first.");
