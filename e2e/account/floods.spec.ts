// The limits that each instance counts for itself, and what the log says of a refusal.
import { config } from "@/lib/config";
import { sql, times } from "@/tests/support/data";
import { sha256 } from "@/lib/security/tokens";
import { expect, test } from "../support/fixtures";
import { act, http } from "../support/http";
import { makePerson, newAddress } from "../support/people";
import { appLog } from "../support/stack";

const linesOf = ({ id }) =>
  appLog()
    .split("\n")
    .filter((line) => line.includes(`"userId":"${id}"`) && line.endsWith("}"))
    .map((line) => JSON.parse(line));

test("searches are limited for each session, and a colleague at the same address is not", async () => {
  const [as, colleague] = [await makePerson(), await makePerson()];
  const headers = { "x-forwarded-for": newAddress(), "user-agent": "Looper/1" };
  const search = async (as) => (await http("/robots.txt?q=x", { as, headers })).status;
  const { bySession } = config.localLimits.searches;
  for (let sent = 0; sent < bySession; sent += 10) expect(await times(10, () => search(as))).not.toContain(429);
  expect([await search(as), await search(colleague), (await http("/account", { as, headers })).status]).toEqual([
    429, 200, 200,
  ]);
  await expect.poll(() => linesOf(as)).toMatchObject([{ status: 429, userAgent: "Looper/1", msg: "page refused" }]);
});

test("a 429, and a request for a row that RLS hides, are logged with their caller", async () => {
  const [as, other] = [await makePerson(), await makePerson()];
  await http(`/api/avatars/${other.id}`, { as });
  await sql("select count_hit($1, 60, 1000)", sha256(`requests:${as.id}`));
  await act("changeName", { name: "X" }, { as });
  await expect.poll(() => linesOf(as).map(({ status }) => status)).toEqual([404, 429]);
});
