import type { ReactNode } from "react";
import { buttonClass } from "@/components/ui/button";
import { useT } from "@/lib/i18n/use-t";
import { withNext } from "@/lib/security/redirect";

export function AuthCard({
  title,
  text,
  footer,
  children,
}: {
  title: string;
  text?: ReactNode;
  footer?: ReactNode;
  children?: ReactNode;
}) {
  return (
    <>
      <div className="panel flex w-full flex-col gap-5 p-6 shadow-xs sm:p-8">
        <div>
          <h1 className="text-xl font-semibold tracking-tight wrap-anywhere">{title}</h1>
          {text && <p className="mt-1.5 wrap-anywhere text-muted">{text}</p>}
        </div>
        {children}
      </div>
      {footer && <div className="text-center text-muted">{footer}</div>}
    </>
  );
}

export function ExpiredLink({ retry, next, footer }: { retry: string; next?: string; footer?: ReactNode }) {
  const t = useT();
  return (
    <AuthCard title={t("This link no longer works")} text={t("It has expired or was already used.")} footer={footer}>
      <a className={buttonClass({})} href={withNext(retry, next)}>
        {t("Ask for a new link")}
      </a>
    </AuthCard>
  );
}
