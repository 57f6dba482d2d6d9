import { Suspension } from "@/components/admin/suspension";
import { Dialog } from "@/components/ui/dialog";
import { type PageOf, queryOf } from "@/components/shell/page-props";
import { PageHeader } from "@/components/ui/layout";
import { Pager } from "@/components/ui/pager";
import { Row, Rows } from "@/components/ui/rows";
import { Search } from "@/components/ui/search";
import { endSessionsOf, suspendUser } from "@/lib/admin/actions";
import { findUsers } from "@/lib/admin/queries";
import { plural } from "@/lib/format";
import { requireAdmin } from "@/lib/guard/page";

export default async function UsersPage(props: PageOf) {
  const query = await queryOf(props);
  const { viewer, data } = await requireAdmin((scope) => findUsers(scope, query));
  const ending = { action: endSessionsOf, submit: "End them", destructive: true };
  return (
    <>
      <PageHeader title="Users">
        <Dialog
          {...ending}
          hidden={{ id: "everyone" }}
          trigger="Sign everyone out"
          title="End every session?"
          text="Everyone but you must sign in again."
        />
      </PageHeader>
      <Search label="Name, address or id" q={query.q} />
      <Rows label="Users" empty="Nobody matches.">
        {data.rows.map((user) => (
          <Row
            key={user.id}
            title={user.name}
            badge={user.is_suspended ? "Suspended" : user.is_admin && "Admin"}
            text={`${user.email} · ${plural(user.sessions, "session")}`}
          >
            {user.sessions > 0 && (
              <Dialog
                {...ending}
                hidden={{ id: user.id }}
                trigger="End sessions"
                title={`Sign ${user.name} out everywhere?`}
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
