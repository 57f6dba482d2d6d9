import type { IconNode } from "lucide";
import type { ReactNode } from "react";
import { Icon } from "./icon";

interface Titled {
  title: string;
  text?: ReactNode;
  children?: ReactNode;
}

/** A page's title, with its buttons as children. Where a field shows the title, `hidesTitle` keeps it for screen readers. */
export function PageHeader({ title, text, hidesTitle, children }: Titled & { hidesTitle?: boolean }) {
  return (
    <div className="flex flex-wrap items-center justify-between gap-3">
      <div className="min-w-0">
        <h1 className={hidesTitle ? "sr-only" : "text-xl font-semibold tracking-tight wrap-anywhere"}>
          <bdi>{title}</bdi>
        </h1>
        {text && <p className="mt-1 text-muted">{text}</p>}
      </div>
      <div className="flex flex-wrap items-center gap-2 empty:hidden">{children}</div>
    </div>
  );
}

export function Card({ title, text, children }: Titled) {
  return (
    <section aria-label={title} className="panel flex flex-col gap-4 p-5">
      <div>
        <h2 className="text-base font-semibold">{title}</h2>
        {text && <p className="mt-1 wrap-anywhere text-muted">{text}</p>}
      </div>
      {children}
    </section>
  );
}

export function EmptyState({ icon, title, text, children }: Titled & { icon: IconNode }) {
  return (
    <div className="flex flex-col items-center gap-1.5 rounded-xl border border-dashed border-control px-6 py-14 text-center">
      <span className="mb-2 rounded-xl bg-subtle p-3 text-muted">
        <Icon of={icon} className="size-5" />
      </span>
      <h2 className="text-base font-semibold wrap-anywhere">{title}</h2>
      <p className="mb-2 max-w-sm text-muted">{text}</p>
      {children}
    </div>
  );
}
