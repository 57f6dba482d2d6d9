import { Section } from "@/components/resource/children";
import { may, type StoredRow, type View } from "@/components/resource/view";
import { Dialog } from "@/components/ui/dialog";
import { Field, Select } from "@/components/ui/field";
import { Facts, Row, Rows } from "@/components/ui/rows";
import { When } from "@/components/ui/time";
import { askAhead } from "@/lib/guard/page";
import { preloaded } from "@/lib/guard/preload";
import { getT, useT } from "@/lib/i18n/server";
import type { Translator } from "@/lib/i18n/types";
import { shareRow, unshareRow } from "@/lib/sharing/actions";
import { LINK_DAYS, listLinks, type RowLink } from "@/lib/sharing/links";
import { labelsOf } from "./labels";

const linksOf = preloaded((table: string, id: string) => askAhead((scope) => listLinks(scope, table, id)));

const lifetimes = (t: Translator) => ({
  ...Object.fromEntries(
    LINK_DAYS.map((days) => [days, t("After {count, plural, one {# day} other {# days}}", { count: Number(days) })]),
  ),
  "": t("Never"),
});

function LinkRow({ link, hidden }: { link: RowLink; hidden: Record<string, string | undefined> }) {
  const t = useT();
  const { id, label, maker, isSenders, createdAt, expiresAt } = link;
  const name = label ?? (isSenders ? t("The sender's link") : t("A link"));
  const made = t.rich(maker ? "Made {when} by {name}" : "Made {when}", { when: <When at={createdAt} />, name: maker });
  const ends = expiresAt && t.rich("Expires {when}", { when: <When at={expiresAt} as="moment" /> });
  return (
    <Row title={name} text={<Facts of={[made, ends ?? t("Does not expire")]} />}>
      <Dialog
        action={unshareRow}
        hidden={{ ...hidden, id }}
        trigger={t("Revoke")}
        look="quiet"
        title={t("Revoke “{name}”?", { name })}
        text={t("It stops working at once, for everyone who has it. This cannot be undone.")}
        submit={t("Revoke link")}
        destructive
      />
    </Row>
  );
}

/** The section of a row's page that makes, lists and revokes its public links. */
export async function RowLinks<Shown extends StoredRow>({ view, row }: { view: View<Shown>; row: Shown }) {
  if (!may("update", view)) return null;
  const { links, mayAdd, columns } = await linksOf(view.table, row.id);
  if (!mayAdd && !links.length) return null;
  const hidden = { workspace: view.workspace?.id, table: view.table };
  const t = await getT();
  const share = (
    <Dialog
      action={shareRow}
      hidden={{ ...hidden, id: row.id }}
      trigger={t("Share by link")}
      title={t("Share this {thing}", { thing: view.noun })}
      text={t(
        "Anyone who has the link will see its {fields} without signing in, with any later changes to them. The link ends if you lose access to this {thing}.",
        { fields: labelsOf(columns, t), thing: view.noun },
      )}
      submit={t("Make link")}
    >
      <Field
        name="label"
        label={t("Who it is for")}
        hint={t("Only your team sees this.")}
        required={false}
        maxLength={100}
      />
      <Select name="days" label={t("Expires")} options={lifetimes(t)} defaultValue="30" />
    </Dialog>
  );
  return (
    <Section title={t("Public links")} buttons={mayAdd && share}>
      {links.length ? (
        <Rows label={t("Public links")}>
          {links.map((link) => (
            <LinkRow key={link.id} link={link} hidden={{ ...hidden, row: row.id }} />
          ))}
        </Rows>
      ) : (
        <p className="text-muted">{t("Nobody outside has a link to this {thing}.", { thing: view.noun })}</p>
      )}
    </Section>
  );
}
