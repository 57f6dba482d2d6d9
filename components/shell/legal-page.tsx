import type { ReactNode } from "react";
import { Alert } from "@/components/ui/alert";
import { isUnread, supportAddress, supportContact } from "@/lib/support";

export function LegalPage({ title, isDraft, children }: { title: string; isDraft?: boolean; children: ReactNode }) {
  return (
    <article className="mx-auto flex max-w-2xl flex-col gap-6 pt-10">
      <h1 className="text-3xl font-semibold tracking-tight">{title}</h1>
      {isDraft && (
        <Alert tone="warning">This page is an outline. The people who run this site have not written it yet.</Alert>
      )}
      <div className="prose">
        {children}
        <h2>Contact</h2>
        <p>
          Write to{" "}
          {isUnread(supportAddress()) ? (
            supportContact()
          ) : (
            <a href={`mailto:${supportAddress()}`}>{supportAddress()}</a>
          )}
          .
        </p>
      </div>
    </article>
  );
}
