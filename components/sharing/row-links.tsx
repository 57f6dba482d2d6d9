import { Section } from "@/components/resource/children";
import { may, type StoredRow, type View } from "@/components/resource/view";
import { Dialog } from "@/components/ui/dialog";
import { Field, Select } from "@/components/ui/field";
import { Facts, Row, Rows } from "@/components/ui/rows";
import { When } from "@/components/ui/time";
import { plural } from "@/lib/format";
import { askAhead } from "@/lib/guard/page";
import { preloaded } from "@/lib/guard/preload";
import { shareRow, unshareRow } from "@/lib/sharing/actions";
import { LINK_DAYS, listLinks, type RowLink } from "@/lib/sharing/links";
import { labelsOf } from "./labels";

const linksOf = preloaded((table: string, id: string) => askAhead((scope) => listLinks(scope, table, id)));

const LIFETIMES = {
  ...Object.fromEntries(LINK_DAYS.map((days) => [days, `After ${plural(Number(days), "day")}`])),
  "": "Never",
};

function LinkRow({ link, hidden }: { link: RowLink; hidden: Record<string, string | undefined> }) {
  const { id, label, maker, isSenders, createdAt, expiresAt } = link;
  const name = label ?? (isSenders ? "The sender's link" : "A link");
  const made = (
    <>
      Made <When at={createdAt} />
      {maker && ` by ${maker}`}
    </>
  );
  const ends = expiresAt && (
    <>
      Expires <When at={expiresAt} as="moment" />
    </>
  );
  return (
    <Row title={name} text={<Facts of={[made, ends ?? "Does not expire"]} />}>
      <Dialog
        action={unshareRow}
        hidden={{ ...hidden, id }}
        trigger="Revoke"
        look="quiet"
        title={`Revoke “${name}”?`}
        text="It stops working at once, for everyone who has it. This cannot be undone."
        submit="Revoke link"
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
  const share = (
    <Dialog
      action={shareRow}
      hidden={{ ...hidden, id: row.id }}
      trigger="Share by link"
      title={`Share this ${view.noun}`}
      text={`Anyone who has the link will see its ${labelsOf(columns)} without signing in, with any later changes to them. The link ends if you lose access to this ${view.noun}.`}
      submit="Make link"
    >
      <Field name="label" label="Who it is for" hint="Only your team sees this." required={false} maxLength={100} />
      <Select name="days" label="Expires" options={LIFETIMES} defaultValue="30" />
    </Dialog>
  );
  return (
    <Section title="Public links" buttons={mayAdd && share}>
      {links.length ? (
        <Rows label="Public links">
          {links.map((link) => (
            <LinkRow key={link.id} link={link} hidden={{ ...hidden, row: row.id }} />
          ))}
        </Rows>
      ) : (
        <p className="text-muted">Nobody outside has a link to this {view.noun}.</p>
      )}
    </Section>
  );
}
