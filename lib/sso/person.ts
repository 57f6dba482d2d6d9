import { timeOfProof } from "../auth/providers/proof";
import { email as address } from "../fields";
import { msg } from "../i18n/marks.mjs";
import type { Person } from "./provider";

/** A refusal that can show what arrived. */
export class Unusable extends Error {
  constructor(
    message: string,
    readonly claims: Person["claims"],
  ) {
    super(message);
  }
}

export const storable = (value: unknown, most: number) =>
  [
    ...`${value ?? ""}`
      .replace(/\p{Cc}/gu, " ")
      .trim()
      .toWellFormed(),
  ]
    .slice(0, most)
    .join("");

// By the last part of a claim's name, in the order of preference. The numbers are LDAP's, as universities send them.
const EMAIL = ["email", "emailaddress", "mail", "0.9.2342.19200300.100.1.3", "preferred_username", "upn", "name"];
const NAME = ["displayname", "2.16.840.1.113730.3.1.241", "name"];
const GIVEN = ["given_name", "givenname", "firstname", "first_name", "2.5.4.42"];
const FAMILY = ["family_name", "surname", "lastname", "last_name", "sn", "2.5.4.4"];

/** A person from a verified answer's subject, claims and time of proof. */
export function personOf(subject: unknown, given: Record<string, unknown>, statedMs: number): Person {
  const entries = Object.entries(given).slice(0, 60);
  const claims = Object.fromEntries(
    entries.map(([name, value]) => [storable(name, 200), storable([value].flat().join(", "), 300)]),
  );
  const all = (names: string[]) =>
    names.flatMap((wanted) =>
      entries
        .filter(([name]) => name.toLowerCase().replace(/.*[/:]/, "") === wanted)
        .map(([, value]) => [value].flat()[0]),
    );

  if (typeof subject !== "string" || !subject || subject !== storable(subject, 500))
    throw new Unusable(msg("The provider sent no usable id for the person."), claims);
  const email = [...all(EMAIL), subject].map((value) => address.safeParse(value).data).find(Boolean);
  if (!email) throw new Unusable(msg("The provider sent no email address. Have it send one as `email`."), claims);
  const whole = all(NAME).find((value) => typeof value === "string" && !value.includes("@"));
  const name = storable(whole ?? [all(GIVEN)[0], all(FAMILY)[0]].filter(Boolean).join(" "), 100);
  return {
    subject,
    email,
    name: name || storable(email.split("@")[0], 100),
    provedAt: timeOfProof(statedMs),
    claims,
  };
}
