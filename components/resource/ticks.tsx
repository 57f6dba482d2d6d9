// What every list with ticks shares. The list needs the classes `group [counter-reset:ticked]`.
import type { ComponentProps, ReactNode } from "react";
import { useT } from "@/lib/i18n/use-t";

interface BoxProps extends Pick<ComponentProps<"input">, "form"> {
  /** Without a version, the row cannot be ticked, and the box only keeps its place. */
  row: { id: string; version?: number };
  name: string;
}

/** A row's box. Without autoComplete="off", Back would tick whichever rows are now in the same positions. */
export const TickBox = ({ row, name, form }: BoxProps) => {
  const t = useT();
  return (
    <input
      type="checkbox"
      autoComplete="off"
      form={form}
      name={row.version ? "rows" : undefined}
      disabled={!row.version}
      value={`${row.id}:${row.version}`}
      aria-label={t("Select {name}", { name })}
      data-name={name}
    />
  );
};

const BAR =
  "panel sticky bottom-4 z-10 flex-wrap items-center justify-center gap-2 self-center py-2 pe-2 ps-4 shadow-lg [&_dialog]:overflow-visible";

/** The bar that appears while any row is ticked, or for a `count` of rows that were ticked on the page before. */
export function TickBar({ count, children }: { count?: number; children: ReactNode }) {
  const t = useT();
  return (
    <div className={`${count ? "flex" : "hidden group-has-[[name=rows]:checked]:flex has-[[role=alert]]:flex"} ${BAR}`}>
      <span className="me-2">
        {t.rich("{figure} selected", {
          figure: count ? count.toLocaleString(t.locale) : <span className="before:content-[counter(ticked)]" />,
        })}
      </span>
      {children}
    </div>
  );
}
