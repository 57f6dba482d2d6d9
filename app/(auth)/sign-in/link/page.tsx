import { LinkPage } from "@/components/auth/link-page";
import type { PageOf } from "@/components/shell/page-props";
import { signInWithLink } from "@/lib/auth/actions";
import { pageTitle, useT } from "@/lib/i18n/server";

export const generateMetadata = pageTitle("Finish signing in");

export default function SignInLinkPage({ searchParams }: PageOf) {
  const t = useT();
  return (
    <LinkPage
      searchParams={searchParams}
      purpose="sign_in"
      action={signInWithLink}
      title={t("Finish signing in")}
      text={(email) => t("You are signing in as {email}.", { email })}
      submit={t("Sign in")}
      retry="/sign-in/email"
    />
  );
}
