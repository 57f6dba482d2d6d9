import { AuthCard } from "@/components/auth/auth-card";
import { EmailField } from "@/components/auth/fields";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { Form, Submit } from "@/components/ui/form";
import { requestSignInLink } from "@/lib/auth/actions";

export const metadata = { title: "Sign in by email" };

export default async function SignInByEmailPage(props: PageOf) {
  return (
    <AuthCard title={metadata.title} text="We will email you a link that signs you in.">
      <Form action={requestSignInLink} hidden={{ next: (await queryOf(props)).next }}>
        <EmailField />
        <Submit>Send the link</Submit>
      </Form>
    </AuthCard>
  );
}
