import type { ReactNode } from "react";

/** The heading of a page that an outsider sees, with the rest as children. */
export function Frame({
  workspace,
  title,
  text,
  children,
}: {
  workspace?: string;
  title: string;
  text?: ReactNode;
  children?: ReactNode;
}) {
  return (
    <>
      <div className="wrap-anywhere">
        {workspace && (
          <p className="font-medium text-muted">
            <bdi>{workspace}</bdi>
          </p>
        )}
        <h1 className="text-2xl font-semibold tracking-tight">{title}</h1>
        {text && <p className="mt-1.5 text-muted">{text}</p>}
      </div>
      {children}
    </>
  );
}
