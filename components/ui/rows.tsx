import { Fragment, type ReactNode } from "react";
import type { Tone } from "./tones";

/** A list of <Row>s, or a sentence that says why there are none. */
export function Rows({ label, empty, children }: { label: string; empty?: string; children: ReactNode[] }) {
  if (!children.length)
    return (
      empty && <p className="rounded-xl border border-dashed border-control p-6 text-center text-muted">{empty}</p>
    );
  return (
    <ul aria-label={label} className="panel divide-y">
      {children}
    </ul>
  );
}

/** One thing in a list, with its controls as children. */
export function Row({
  lead,
  title,
  badge,
  text,
  children,
}: {
  lead?: ReactNode;
  title: ReactNode;
  badge?: ReactNode;
  text?: ReactNode;
  children?: ReactNode;
}) {
  return (
    <li className="flex flex-wrap items-center gap-x-4 gap-y-2 px-4 py-3">
      {lead}
      <div className="min-w-0 grow basis-48 wrap-anywhere">
        <p className="font-medium">
          <bdi>{title}</bdi> {badge && <Badge>{badge}</Badge>}
        </p>
        <p className="text-muted">{text}</p>
      </div>
      <div className="flex max-w-full flex-wrap items-center gap-2 empty:hidden">{children}</div>
    </li>
  );
}

/** Short facts on one line. Each keeps its own direction, so a name in Arabic does not reorder its neighbours. */
export const Facts = ({ of }: { of: ReactNode[] }) =>
  of.filter(Boolean).map((fact, index) => (
    <Fragment key={index}>
      {index > 0 && " · "}
      <bdi>{fact}</bdi>
    </Fragment>
  ));

export function Badge({ tone, children }: { tone?: Tone; children: ReactNode }) {
  return <span className={tone ? `tone-badge tone-${tone}` : "tone-badge"}>{children}</span>;
}
