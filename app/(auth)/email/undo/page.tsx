import { LinkPage } from "@/components/auth/link-page";
import type { PageOf } from "@/components/shell/page-props";
import { undoEmailChange } from "@/lib/account/actions";

export const metadata = { title: "Undo the change of address" };

export default function UndoEmailPage({ searchParams }: PageOf) {
  return (
    <LinkPage
      searchParams={searchParams}
      purpose="undo_email"
      action={undoEmailChange}
      title={metadata.title}
      text={(email) =>
        `This restores ${email} and ends every session. It removes the password, linked providers and recent API keys. Signing in then takes a second factor from before the change, if the account has any. Without one, start a recovery.`
      }
      submit="Undo the change"
      retry="/forgot-password"
    />
  );
}
