import type { ReactNode } from "react";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { ActionButton } from "@/components/ui/form";
import { type LinkPurpose, peekLink } from "@/lib/auth/links";
import type { Action } from "@/lib/guard/state";
import { AuthCard, ExpiredLink } from "./auth-card";

interface Props extends Pick<PageOf, "searchParams"> {
  purpose: LinkPurpose;
  action: Action;
  title: string;
  text: (email: string) => string;
  submit: string;
  retry: string;
  /** Shown below a link that no longer works. */
  expiredFooter?: ReactNode;
  children?: ReactNode;
}

/** Where a mailed link leads. Only its button spends the token, since mail scanners open links too. */
export async function LinkPage({
  purpose,
  action,
  title,
  text,
  submit,
  retry,
  expiredFooter,
  children,
  ...props
}: Props) {
  const { token = "", next } = await queryOf(props);
  const email = await peekLink(purpose, token);
  if (!email) return <ExpiredLink retry={retry} next={next} footer={expiredFooter} />;
  return (
    <AuthCard title={title} text={text(email)}>
      <ActionButton action={action} hidden={{ token, next }} variant="primary">
        {submit}
      </ActionButton>
      {children}
    </AuthCard>
  );
}
