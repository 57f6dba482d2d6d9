import type { ReactNode } from "react";
import { Alert } from "@/components/ui/alert";
import { useT } from "@/lib/i18n/use-t";
import { isUnread, supportAddress, supportContact } from "@/lib/support";

export function LegalPage({ title, isDraft, children }: { title: string; isDraft?: boolean; children: ReactNode }) {
  const t = useT();
  return (
    <article className="mx-auto flex max-w-2xl flex-col gap-6 pt-10">
      <h1 className="text-2xl font-semibold tracking-tight sm:text-3xl">{title}</h1>
      {isDraft && (
        <Alert tone="warning">
          {t("This page is an outline. The people who run this site have not written it yet.")}
        </Alert>
      )}
      <div className="prose">
        {children}
        <h2>{t("Contact")}</h2>
        <p>
          {t.rich("Write to {contact}.", {
            contact: isUnread(supportAddress()) ? (
              supportContact(t)
            ) : (
              <a href={`mailto:${supportAddress()}`}>{supportAddress()}</a>
            ),
          })}
        </p>
      </div>
    </article>
  );
}
