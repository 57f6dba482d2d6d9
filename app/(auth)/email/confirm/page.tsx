import { LinkPage } from "@/components/auth/link-page";
import type { PageOf } from "@/components/shell/page-props";
import { confirmEmailChange } from "@/lib/account/actions";

export const metadata = { title: "Confirm your new address" };

export default function ConfirmEmailPage({ searchParams }: PageOf) {
  return (
    <LinkPage
      searchParams={searchParams}
      purpose="change_email"
      action={confirmEmailChange}
      title={metadata.title}
      text={(email) => `Your account will use ${email} from now on.`}
      submit="Confirm address"
      retry="/account"
    />
  );
}
