import { Button } from "@/components/ui/button";

/** A picker's search without JavaScript. It belongs to the page's <AsideForm>, which loads the page again with the words. */
export function FindBox({ name, label, q, note }: { name: string; label: string; q?: string; note?: string }) {
  return (
    <div className="flex flex-wrap gap-2 not-noscript:hidden">
      <input
        type="search"
        form="aside"
        name={`find_${name}`}
        defaultValue={q}
        maxLength={200}
        aria-label={`Find ${label.toLowerCase()}`}
        placeholder="Find…"
        className="control w-24 min-w-0 grow"
      />
      <Button type="submit" form="aside" variant="secondary">
        Find
      </Button>
      {note && <p className="w-full text-[13px] text-muted">{note}</p>}
    </div>
  );
}

export const findNote = (q: string | undefined, found: number) =>
  `${q && !found ? "Nothing matches. " : ""}Find reloads the page, so use it first.`;
