import { DeleteAccount } from "@/components/account/delete-account";
import { Alert } from "@/components/ui/alert";
import { buttonClass } from "@/components/ui/button";
import { Card, PageHeader } from "@/components/ui/layout";
import { deletionPlan } from "@/lib/account/queries";
import { requireUser } from "@/lib/guard/page";
import { getT, pageTitle } from "@/lib/i18n/server";

export const generateMetadata = pageTitle("Your data");

export default async function DataPage() {
  const { viewer, data: plan } = await requireUser(deletionPlan, { recentAuth: true });
  const t = await getT();
  const closed = viewer.workspaces.filter(({ closed }) => closed).map(({ name }) => name);
  return (
    <>
      <PageHeader title={t("Your data")} />
      <Card
        title={t("Export")}
        text={t(
          "One JSON file with your profile, your security history, your personal workspace and what you wrote in your teams.",
        )}
      >
        {closed.length > 0 && (
          <Alert tone="warning">
            {t("It leaves out what you cannot open now: {names}.", { names: closed.join(", ") })}
          </Alert>
        )}
        <form action="/api/account/export">
          <button className={buttonClass({ variant: "secondary" })}>{t("Download your data")}</button>
        </form>
      </Card>
      <DeleteAccount email={viewer.email} plan={plan} />
    </>
  );
}
