import { Suspension } from "@/components/admin/suspension";
import { Dialog } from "@/components/ui/dialog";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { PageHeader } from "@/components/ui/layout";
import { Pager } from "@/components/ui/pager";
import { Row, Rows } from "@/components/ui/rows";
import { Search } from "@/components/ui/search";
import { endSessionsOf, suspendUser } from "@/lib/admin/actions";
import { findUsers } from "@/lib/admin/queries";
import { requireAdmin } from "@/lib/guard/page";
import { getT } from "@/lib/i18n/server";

export default async function UsersPage(props: PageOf) {
  const query = await queryOf(props);
  const { viewer, data } = await requireAdmin((scope) => findUsers(scope, query));
  const t = await getT();
  const ending = { action: endSessionsOf, submit: t("End them"), destructive: true };
  return (
    <>
      <PageHeader title={t("Users")}>
        <Dialog
          {...ending}
          hidden={{ id: "everyone" }}
          trigger={t("Sign everyone out")}
          title={t("End every session?")}
          text={t("Everyone but you must sign in again.")}
        />
      </PageHeader>
      <Search label={t("Name, address or id")} q={query.q} />
      <Rows label={t("Users")} empty={t("Nobody matches.")}>
        {data.rows.map((user) => (
          <Row
            key={user.id}
            title={user.name}
            badge={user.is_suspended ? t("Suspended") : user.is_admin && t("Admin")}
            text={`${user.email} · ${t("{count, plural, one {# session} other {# sessions}}", { count: user.sessions })}`}
          >
            {user.sessions > 0 && (
              <Dialog
                {...ending}
                hidden={{ id: user.id }}
                trigger={t("End sessions")}
                title={t("Sign {name} out everywhere?", { name: user.name })}
              />
            )}
            {user.id !== viewer.id && <Suspension action={suspendUser} of={user} />}
          </Row>
        ))}
      </Rows>
      <Pager query={query} next={data.next} />
    </>
  );
}
