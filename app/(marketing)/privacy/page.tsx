import { LegalPage } from "@/components/shell/legal-page";
import { pageTitle, useT } from "@/lib/i18n/server";

export const generateMetadata = pageTitle("Privacy policy");

// Yours to write: an upgrade leaves this page alone once you have changed it. Then remove `isDraft`.
export default function PrivacyPage() {
  const t = useT();
  return (
    <LegalPage title={t("Privacy policy")} isDraft>
      <h2>{t("Who is responsible")}</h2>
      <p>{t("Name the company or person that decides how this data is used.")}</p>
      <h2>{t("What we keep")}</h2>
      <p>
        {t(
          "Your name and mail address, what you store here, and the devices and network addresses that you sign in from. Add whatever else your product collects, and why.",
        )}
      </p>
      <h2>{t("Cookies")}</h2>
      <p>
        {t(
          "Only those that sign you in, recognise your device and remember your last workspace, your language and your theme.",
        )}
      </p>
      <h2>{t("Who else gets it")}</h2>
      <p>{t("List your host, your database and mail providers, and any other processor.")}</p>
      <h2>{t("Your rights")}</h2>
      <p>
        {t(
          "You can download your data and delete your account under Account, Data. Add how long you keep logs and backups.",
        )}
      </p>
    </LegalPage>
  );
}
