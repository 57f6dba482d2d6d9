import { redirect } from "next/navigation";
import { AuthCard } from "@/components/auth/auth-card";
import type { PageOf } from "@/components/shell/page-props";
import { Alert } from "@/components/ui/alert";
import { buttonClass } from "@/components/ui/button";
import { AppError } from "@/lib/errors";
import { loadPublic } from "@/lib/guard/page";
import { getT, pageTitle } from "@/lib/i18n/server";
import { beginRequest, type Begun } from "@/lib/mcp/flow";

export const generateMetadata = pageTitle("Connect an app");

const asFault = (error: unknown) => (error instanceof AppError ? { fault: error.message } : Promise.reject(error));

/** OAuth's authorization endpoint. It is seen only if the app's request is at fault. */
export default async function ConnectPage({ searchParams }: PageOf) {
  const begun: Begun = await loadPublic(async (scope) => beginRequest(scope, await searchParams).catch(asFault));
  const t = await getT();
  if ("goTo" in begun) redirect(begun.goTo);
  return (
    <AuthCard title={t("This app cannot be connected")} text={t("It was given no access.")}>
      <Alert tone="error">{t.restate(begun.fault)}</Alert>
      {begun.back && (
        <a href={begun.back} className={buttonClass({ variant: "secondary" })}>
          {t("Return to {host}", { host: new URL(begun.back).host })}
        </a>
      )}
    </AuthCard>
  );
}
