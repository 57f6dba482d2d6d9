import type { ReactNode } from "react";
import { useT } from "@/lib/i18n/use-t";

const TONES = {
  success: "border-accent/30 bg-accent-soft text-accent",
  warning: "border-warning/30 bg-warning-soft text-warning",
  error: "border-danger/30 bg-danger-soft text-danger",
};

interface Props {
  tone: keyof typeof TONES;
  /** For a page that is loaded with it. */
  autoFocus?: boolean;
  children: ReactNode;
}

export function Alert({ tone, autoFocus, children }: Props) {
  return (
    <div
      role={tone === "error" ? "alert" : "status"}
      tabIndex={tone === "error" ? -1 : undefined}
      autoFocus={autoFocus}
      className={`w-full rounded-lg border px-3 py-2.5 wrap-anywhere ${TONES[tone]}`}
    >
      {children}
    </div>
  );
}

/** The message that a redirect asked for. The URL only chooses among ours, so it cannot put words on the page. */
export function Notice({
  name,
  from,
  tone = "success",
}: {
  name: unknown;
  from: Record<string, ReactNode>;
  tone?: keyof typeof TONES;
}) {
  const t = useT();
  const notice = typeof name === "string" && Object.hasOwn(from, name) && from[name];
  return notice && <Alert tone={tone}>{typeof notice === "string" ? t(notice) : notice}</Alert>;
}
