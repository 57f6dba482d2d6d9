import { LegalPage } from "@/components/shell/legal-page";
import { pageTitle, useT } from "@/lib/i18n/server";

export const generateMetadata = pageTitle("Terms of service");

// Yours to write: an upgrade leaves this page alone once you have changed it. Then remove `isDraft`.
export default function TermsPage() {
  const t = useT();
  return (
    <LegalPage title={t("Terms of service")} isDraft>
      <h2>{t("Who we are")}</h2>
      <p>{t("Name the company or person that runs this service, with a postal address.")}</p>
      <h2>{t("Using the service")}</h2>
      <p>{t("Say who may use it, and what they may not do with it.")}</p>
      <h2>{t("Your content")}</h2>
      <p>{t("Say who owns what people store here, and what you may do with it.")}</p>
      <h2>{t("Ending it")}</h2>
      <p>{t("Say how either side ends the agreement, and what happens to the data.")}</p>
      <h2>{t("Liability and law")}</h2>
      <p>{t("Say what you promise, what you do not, and whose law applies.")}</p>
    </LegalPage>
  );
}
