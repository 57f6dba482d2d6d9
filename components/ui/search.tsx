import type { ReactNode } from "react";
import { useT } from "@/lib/i18n/use-t";
import { Button } from "./button";
import { FilterForm } from "./filter-form";

/** One of a <Search>'s filters. */
export function Choose({
  name,
  label,
  value,
  options,
}: {
  name: string;
  label: string;
  value?: string;
  options: string[][];
}) {
  return (
    <select name={name} aria-label={label} defaultValue={value} className="control w-auto max-w-full max-sm:grow">
      {options.map(([value, text]) => (
        <option key={value} value={value}>
          {text}
        </option>
      ))}
    </select>
  );
}

/** A search that lives in the query string, as `q`. Further filters go in as children. */
export function Search({ label, q, children }: { label: string; q?: string; children?: ReactNode }) {
  const t = useT();
  return (
    <FilterForm className="flex flex-wrap items-start gap-2 max-sm:[&>:not(input,button)]:order-1 has-[.filter-pill]:[&>:not(input,button)]:order-1">
      <input
        key={q}
        type="search"
        dir="auto"
        name="q"
        aria-label={label}
        placeholder={label}
        defaultValue={q}
        maxLength={200}
        className="control w-auto min-w-0 grow basis-48 py-1 sm:[form:has(.filter-pill)>&]:max-w-72"
      />
      {children}
      <Button type="submit" variant="secondary">
        {t("Search")}
      </Button>
    </FilterForm>
  );
}
