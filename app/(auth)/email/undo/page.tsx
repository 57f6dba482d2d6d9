import { LinkPage } from "@/components/auth/link-page";
import type { PageOf } from "@/components/shell/page-props";
import { undoEmailChange } from "@/lib/account/actions";
import { pageTitle, useT } from "@/lib/i18n/server";

export const generateMetadata = pageTitle("Undo the change of address");

export default function UndoEmailPage({ searchParams }: PageOf) {
  const t = useT();
  return (
    <LinkPage
      searchParams={searchParams}
      purpose="undo_email"
      action={undoEmailChange}
      title={t("Undo the change of address")}
      text={(email) =>
        t(
          "This restores {email} and ends every session. It removes the password, linked providers and recent API keys. Signing in then takes a second factor from before the change, if the account has any. Without one, start a recovery.",
          { email },
        )
      }
      submit={t("Undo the change")}
      retry="/forgot-password"
    />
  );
}
