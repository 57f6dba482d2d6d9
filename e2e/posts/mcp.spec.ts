import { addKey, makePost, makeUser } from "@/tests/support/data";
import { connectWith } from "@/tests/support/mcp";
import { expect, test } from "../support/fixtures";

test("an assistant drafts, finds, publishes and trashes a post, and reaches nobody else's", async () => {
  const { call } = await connectWith(await addKey(await makeUser()));
  const { id, version } = await call("createPost", { title: "Harbour", body: "Tides" });
  expect((await call("listPosts", { q: "tides", limit: 5 })).data).toMatchObject([{ id }]);
  expect((await call("updatePost", { id, if_version: version, body: "Waves" })).title).toBe("Harbour");
  const draft = await call("getPost", { id });
  expect((await call("publishPost", { id })).status).toBe("published");
  expect((await call("updatePost", { id, if_version: version, title: "Late" })).error).toContain("Read it again");
  // What was written for the draft must not go live because someone has published it since.
  expect((await call("updatePost", { id, if_version: draft.version, title: "Unseen" })).error).toContain(
    "Read it again",
  );
  expect(
    (await call("updatePost", { id, if_version: (await call("getPost", { id })).version, title: "Seen" })).title,
  ).toBe("Seen");
  expect(await call("deletePost", { id })).toBe("Done.");
  for (const gone of [id, (await makePost(await makeUser())).id])
    expect((await call("getPost", { id: gone })).error).toContain("That post was not found");
});
