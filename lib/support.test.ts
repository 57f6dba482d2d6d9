import { expect, test } from "vitest";
import { recoveryMails } from "./auth/recovery/mails";
import { isUnread } from "./support";

test("an address that nobody reads is told from one that somebody may", () => {
  expect(["no-reply@a.test", "noreply@a.test", "do_not_reply@a.test", "help@a.test"].map(isUnread)).toEqual([
    true,
    true,
    true,
    false,
  ]);
});

test.each([0, 1])("with %i admins, a mail says that one was told only if that is so", async (rowCount) => {
  const { paragraphs } = await recoveryMails.address_taken_back({ sql: async () => ({ rowCount }) });
  expect(paragraphs.join().includes("administrator")).toBe(rowCount > 0);
});
