import { Alert } from "@/components/ui/alert";
import { Dialog } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { ActionButton, Form, Submit } from "@/components/ui/form";
import { Card } from "@/components/ui/layout";
import { Badge } from "@/components/ui/rows";
import { When } from "@/components/ui/time";
import { config } from "@/lib/config";
import { duration } from "@/lib/format";
import { useT } from "@/lib/i18n/use-t";
import { addDomain, removeDomain, verifyDomain } from "@/lib/sso/actions";
import { type Domain, recordOf } from "@/lib/sso/domains";
import { Values } from "./values";

function DomainItem({ workspace, domain }: { workspace: string; domain: Domain }) {
  const t = useT();
  const [{ id, name, verified_at, missing_since }, { host, value }] = [domain, recordOf(domain)];
  return (
    <li className="flex flex-col gap-3 p-4">
      <div className="flex items-center justify-between gap-3">
        <p className="font-medium wrap-anywhere">
          {name} {verified_at && <Badge>{t("Verified")}</Badge>}
        </p>
        <Dialog
          action={removeDomain}
          hidden={{ workspace, id }}
          trigger={t("Remove")}
          look="quiet"
          title={t("Remove {name}?", { name })}
          text={t("Nobody at this domain can then sign in with SSO. Members stay members.")}
          submit={t("Remove domain")}
          destructive
        />
      </div>
      {missing_since && (
        <Alert tone="warning">
          {t.rich("Its record went missing {when}. After {duration} without it, the domain is released.", {
            when: <When at={missing_since} />,
            duration: duration(config.sso.graceSeconds),
          })}
        </Alert>
      )}
      <Values of={{ [t("TXT record")]: host, [t("Value")]: value }} />
      {(!verified_at || missing_since) && (
        <ActionButton action={verifyDomain} hidden={{ workspace, id }} className="self-start">
          {t("Verify")}
        </ActionButton>
      )}
    </li>
  );
}

export function DomainsCard({ workspace, domains }: { workspace: string; domains: Domain[] }) {
  const t = useT();
  return (
    <Card
      title={t("Domains")}
      text={t(
        "Only addresses at these can sign in. Prove each with a DNS record, and leave it there: it is checked daily.",
      )}
    >
      {domains.length > 0 && (
        <ul aria-label={t("Domains")} className="panel divide-y">
          {domains.map((domain) => (
            <DomainItem key={domain.id} workspace={workspace} domain={domain} />
          ))}
        </ul>
      )}
      <Form action={addDomain} hidden={{ workspace }} resets className="flex max-w-sm flex-col gap-4">
        <Field name="name" label={t("Domain")} placeholder="example.com" autoComplete="off" />
        <Submit variant="secondary" className="self-start">
          {t("Add domain")}
        </Submit>
      </Form>
    </Card>
  );
}
