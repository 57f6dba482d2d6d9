import { ButtonLink } from "@/components/ui/link";
import { withNext } from "@/lib/security/redirect";

/** Stands in for a form until the person has signed in recently, so that nothing typed is lost on the way. */
export const ConfirmFirst = ({ label, page }: { label: string; page: string }) => (
  <ButtonLink variant="secondary" href={withNext("/confirm", page)} className="self-start">
    {label}
  </ButtonLink>
);
