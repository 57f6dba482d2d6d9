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
        `This restores ${email} and ends every session. It removes the password, linked providers and recent API keys. Second factors stay: if one is not yours, start a recovery afterwards.`
      }
      submit="Undo the change"
      retry="/forgot-password"
    />
  );
}
