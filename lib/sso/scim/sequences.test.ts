// Random histories of a company's people, against a model that knows whose each account really is. After every step:
// nobody who is deactivated is a member, nobody has reached another's account, and roles match the groups.
import fc from "fast-check";
import { expect, test } from "vitest";
import { addInvitation, addSession, makeUser, rpc, sql, value } from "@/tests/support/data";
import { directoryOf, signInThrough } from "@/tests/support/directory";
import { sha256 } from "../../security/tokens";

const GROUPS = ["editor", "admin"];

class Company {
  /** `name` is theirs at the provider. `isOut` lasts from a deactivation until they sign in under an active record. */
  people = [0, 1, 2].map((n) => ({ id: `person-${n}`, groups: new Set() }));
  owners = new Map();
  groupIds = {};

  constructor(directory, isNameTheId) {
    Object.assign(this, directory, { isNameTheId });
  }

  at = (name) => `${name}@${this.team.domain}`;
  isFree = (name) => !this.people.some((person) => [person.name, person.unknownAs].includes(name));
  accountsOf = (person) => [...this.owners].flatMap(([id, owner]) => (owner === person ? id : []));
  roleIn = (account) => value("select private.role_of($1, $2)", this.team.workspace, account);
  holderOf = (name) => value("select id from users where email = $1", this.at(name));
  async change(person, value) {
    expect((await this.patch(`/Users/${person.record}`, { op: "replace", value })).code).toBe(200);
  }

  async create(person, name) {
    if (person.record) return;
    if (person.name !== name && this.isFree(name) && !(this.isNameTheId && person.name)) {
      // Until their next sign-in, nothing can tell the directory that the member under the old name is this person.
      person.unknownAs ??= person.name;
      person.name = name;
    }
    if (!person.name) return;
    Object.assign(person, {
      record: await this.add(person.name, { externalId: person.id }),
      isActive: true,
      isOut: false,
    });
    expect(person.record).toBeDefined();
  }

  async rename(person, name) {
    if (!person.record || !this.isFree(name)) return;
    await this.change(person, { userName: this.at((person.name = name)) });
  }

  async deactivate(person) {
    if (person.record) await this.change(Object.assign(person, { isActive: false, isOut: true }), { active: false });
  }

  async reactivate(person) {
    if (person.record) await this.change(Object.assign(person, { isActive: true }), { active: true });
  }

  /** Okta and Entra reactivate a leaver's record for a new hire who gets the same user name. */
  async passOn(person) {
    const next = this.people.find((other) => !other.name && !other.record && !other.isOut);
    if (!person.record || person.isActive || !next) return;
    Object.assign(next, {
      name: person.name,
      record: person.record,
      groups: person.groups,
      isActive: true,
      isOut: true,
    });
    Object.assign(person, { name: undefined, record: undefined, groups: new Set() });
    await this.change(next, { active: true, externalId: next.id });
  }

  async delete(person) {
    if (!person.record) return;
    expect((await this.call("DELETE", `/Users/${person.record}`)).code).toBe(204);
    Object.assign(person, { name: undefined, record: undefined, groups: new Set(), isActive: false, isOut: true });
  }

  async regroup(person, name) {
    if (!person.record) return;
    const role = GROUPS[name.charCodeAt(0) % 2];
    const op = person.groups.delete(role) ? "remove" : (person.groups.add(role), "add");
    await this.patch(`/Groups/${this.groupIds[role]}`, { op, path: "members", value: [{ value: person.record }] });
  }

  /** The provider vouches even for someone who is deactivated, as one that lags behind its directory does. */
  async signIn(person, name) {
    if (!person.name && !person.isOut && this.isFree(name) && !(await this.holderOf(name))) person.name = name;
    if (!person.name) return;
    const [email, holder] = [this.at(person.name), await this.holderOf(person.name)];
    const subject = this.isNameTheId ? email : `subject-${person.id}`;
    let { status, account } = await signInThrough(this.team, subject, email);
    if ([409, 423].includes(status) && this.owners.get(holder) === person)
      ({ status, account } = await signInThrough(this.team, subject, email, await addSession(holder)));

    if (person.record && !person.isActive) expect(account, "a deactivated person signed in").toBeUndefined();
    // Only someone else's account that holds their address may keep an active person out.
    else if (!holder || this.owners.get(holder) === person || !this.owners.has(holder)) expect(status).toBe(200);
    if (!account) return;
    expect((this.owners.get(account) ?? person).id, "whose account they reached").toBe(person.id);
    this.owners.set(account, person);
    Object.assign(person, { isOut: false, unknownAs: undefined });
  }

  /** They sign up, or open by a mailed link the account that the directory made. */
  async useMailbox(person) {
    if (!person.name) return;
    const holder = (await this.holderOf(person.name)) ?? (await makeUser({ email: this.at(person.name) })).id;
    if ((this.owners.get(holder) ?? person) !== person) return;
    this.owners.set(holder, person);
    return { id: holder, ...(await addSession(holder)) };
  }

  async invite(person) {
    const own = await this.useMailbox(person);
    if (!own) return;
    const email = this.at(person.name);
    const token = await addInvitation(this.team.workspace, this.team, email, "viewer").catch(() => undefined);
    if (token) await rpc(own, "accept_invitation", { p_token_hash: sha256(token) });
  }

  async removeByHand(person) {
    for (const p_user_id of this.accountsOf(person))
      await rpc(this.team, "remove_member", { p_workspace_id: this.team.workspace, p_user_id });
  }

  async demoteByHand(person) {
    for (const p_user_id of this.accountsOf(person))
      await rpc(this.team, "set_role", { p_workspace_id: this.team.workspace, p_user_id, p_role: "viewer" });
  }

  async check() {
    for (const person of this.people.filter(({ unknownAs }) => !unknownAs)) {
      const roles = (await Promise.all(this.accountsOf(person).map(this.roleIn))).filter(Boolean);
      if (person.isOut) expect(roles, `${person.id} is out`).toEqual([]);
      const wanted = GROUPS.findLast((role) => person.groups.has(role));
      if (wanted) for (const role of roles) expect(role, `the role of ${person.id}`).toBe(wanted);
    }
  }
}

const STEPS =
  "create create rename rename deactivate reactivate passOn delete regroup signIn signIn signIn useMailbox invite removeByHand demoteByHand";
const step = fc.tuple(
  fc.constantFrom(...STEPS.split(" ")),
  fc.constantFrom(0, 0, 1, 2),
  fc.constantFrom("a", "b", "c"),
);

test.each([
  ["never changes", false],
  ["is the address", true],
])("with a Name ID that %s, access follows the directory", { timeout: 3_600_000 }, (_name, isNameTheId) =>
  fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 1, maxLength: 30, size: "max" }), async (steps) => {
      const company = new Company(await directoryOf(), isNameTheId);
      for (const role of GROUPS) {
        company.groupIds[role] = (await company.call("POST", "/Groups", { displayName: role })).id;
        await company.map(company.groupIds[role], role);
      }
      // Whatever came before, the directory can end everyone's access.
      for (const [name, who, argument] of [...steps, ["deactivate", 0], ["deactivate", 1], ["deactivate", 2]]) {
        await company[name](company.people[who], argument);
        await company.check();
      }
      await sql("delete from workspaces where id = $1", company.team.workspace);
    }),
    { seed: 1, numRuns: Number(process.env.SEQUENCES ?? 40) },
  ),
);
