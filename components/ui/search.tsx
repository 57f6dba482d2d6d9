import type { ReactNode } from "react";
import { Button } from "./button";

/** A search that lives in the query string, as `q`. Further filters go in as children. */
export function Search({ label, q, children }: { label: string; q?: string; children?: ReactNode }) {
  return (
    <form role="search" className="flex flex-wrap gap-2">
      <input
        key={q}
        type="search"
        name="q"
        aria-label={label}
        placeholder={label}
        defaultValue={q}
        maxLength={200}
        className="control w-auto min-w-0 grow basis-48 max-sm:[&:has(+select)]:basis-full"
      />
      {children}
      <Button type="submit" variant="secondary">
        Search
      </Button>
    </form>
  );
}
