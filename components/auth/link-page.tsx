import { type PageOf, queryOf } from "@/components/shell/page-props";
import { ActionButton } from "@/components/ui/form";
import { type LinkPurpose, peekLink } from "@/lib/auth/links";
import type { Action } from "@/lib/guard/state";
import { AuthCard, ExpiredLink } from "./auth-card";
import { OtherAccount } from "./other-account";

interface Props extends Pick<PageOf, "searchParams"> {
  purpose: LinkPurpose;
  action: Action;
  title: string;
  text: (email: string) => string;
  submit: string;
  retry: string;
}

/** Where a mailed link leads. Only its button spends the token, since mail scanners open links too. */
export async function LinkPage({ purpose, action, title, text, submit, retry, ...props }: Props) {
  const { token = "", next } = await queryOf(props);
  const email = await peekLink(purpose, token);
  if (!email) return <ExpiredLink retry={retry} next={next} />;
  return (
    <AuthCard title={title} text={text(email)}>
      <OtherAccount token={token} email={email} />
      <ActionButton action={action} hidden={{ token, next }} variant="primary">
        {submit}
      </ActionButton>
    </AuthCard>
  );
}
