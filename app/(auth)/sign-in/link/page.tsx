import { LinkPage } from "@/components/auth/link-page";
import type { PageOf } from "@/components/shell/page-props";
import { signInWithLink } from "@/lib/auth/actions";

export const metadata = { title: "Finish signing in" };

export default function SignInLinkPage({ searchParams }: PageOf) {
  return (
    <LinkPage
      searchParams={searchParams}
      purpose="sign_in"
      action={signInWithLink}
      title={metadata.title}
      text={(email) => `You are signing in as ${email}.`}
      submit="Sign in"
      retry="/sign-in/email"
    />
  );
}
