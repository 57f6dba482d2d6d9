import { redirect } from "next/navigation";
import { AuthCard } from "@/components/auth/auth-card";
import type { PageOf } from "@/components/shell/page-props";
import { Alert } from "@/components/ui/alert";
import { buttonClass } from "@/components/ui/button";
import { AppError } from "@/lib/errors";
import { loadPublic } from "@/lib/guard/page";
import { beginRequest, type Begun } from "@/lib/mcp/flow";

export const metadata = { title: "Connect an app" };

const asFault = (error: unknown) => (error instanceof AppError ? { fault: error.message } : Promise.reject(error));

/** OAuth's authorization endpoint. It is seen only if the app's request is at fault. */
export default async function ConnectPage({ searchParams }: PageOf) {
  const begun: Begun = await loadPublic(async (scope) => beginRequest(scope, await searchParams).catch(asFault));
  if ("goTo" in begun) redirect(begun.goTo);
  return (
    <AuthCard title="This app cannot be connected" text="It was given no access.">
      <Alert tone="error">{begun.fault}</Alert>
      {begun.back && (
        <a href={begun.back} className={buttonClass({ variant: "secondary" })}>
          Return to {new URL(begun.back).host}
        </a>
      )}
    </AuthCard>
  );
}
