import { AuthCard } from "@/components/auth/auth-card";
import { InboxLink } from "@/components/auth/inbox-link";
import { Link } from "@/components/ui/link";

export const metadata = { title: "Check your email" };

export default function CheckEmailPage() {
  return (
    <AuthCard
      title="Check your email"
      text="If that address can be used, a link is on its way. It may take a minute, or land in your spam folder."
      footer={
        <Link href="/sign-in" className="link">
          Back to sign-in
        </Link>
      }
    >
      <InboxLink />
    </AuthCard>
  );
}
