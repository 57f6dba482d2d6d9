// Exports as other tools write them. The rules for tables and dates are in read.test.ts.
import sharp from "sharp";
import { expect, test } from "vitest";
import { item, wxr, zip } from "@/tests/support/post-imports";
import { readImport } from "./read";

const PNG = await sharp({ create: { width: 4, height: 4, channels: 3, background: "teal" } })
  .png()
  .toBuffer();
const ID = "0123456789abcdef0123456789abcdef";

const read = (content, name = "export.zip") => readImport([{ name, bytes: Buffer.from(content) }]);
const note = (front, body = "Text.") => `---\n${front}\n---\n\n${body}`;
const facts = ({ posts }) => posts.map(({ title, status, created_at }) => [title, status, created_at]);
const said = ({ notes }) => notes.join("\n");

test("a Jekyll site gives its posts, drafts and images, and not its machinery", async () => {
  const result = await read(
    zip({
      "site/_config.yml": "title: Site",
      "site/README.md": "# How to build",
      "site/_site/copy.md": "Built",
      "site/_posts/2018-05-06-rain.markdown": note(
        "title: Rain\npublished: true",
        "![Drops]({{ site.baseurl }}/assets/drops.png)\n<!--more-->\n{% highlight ruby %}\nputs '[[a]] <b>b</b>'\n{% endhighlight %}\n{% include ad.html %}",
      ),
      "site/_posts/2018-05-07-old.html": note("title: Old\ndate: 2018-05-08 10:00:00 +0200", "<p>In <em>HTML</em></p>"),
      "site/_drafts/later.md": note("title: Later\npublished: true"),
      "site/assets/drops.png": PNG,
      "site/assets/spare.png": PNG,
    }),
  );
  expect(facts(result)).toEqual([
    ["Rain", "published", "2018-05-06T00:00:00Z"],
    ["Old", "draft", "2018-05-08T08:00:00Z"],
    ["Later", "draft", undefined],
  ]);
  expect(result.files.map(({ name }) => name)).toEqual(["drops.png"]);
  expect(result.posts.slice(0, 2).map(({ body }) => body)).toEqual([
    `![Drops](/api/files/${result.files[0].id})\n\n\`\`\`ruby\nputs '[[a]] <b>b</b>'\n\`\`\`\n{% include ad.html %}`,
    "In *HTML*",
  ]);
  expect(said(result)).toMatch(
    /Undated.* 1 post: “Later”[^]*shortcodes.* “Rain”[^]*site itself. 2 files[^]*1 file: site.assets.spare/,
  );
});

test("Hugo's bundles and front matter, and Astro's MDX, are read", async () => {
  const result = await read(
    zip({
      "hugo.toml": "",
      "archetypes/default.md": note("title: {{ .Name }}"),
      "content/_index.md": '+++\ntitle = "Posts"\n+++\n',
      "content/elm/index.md":
        '+++\ndate = 2020-01-02T03:04:05\ndraft = false\n+++\n{{< figure src="leaf.png" alt="Leaf" >}}',
      "content/elm/leaf.png": PNG,
      "content/ash/leaf.png": PNG,
      "content/oak.md": '{\n "title": "Oak",\n "publishDate": "2999-01-01",\n "draft": false\n}\nSoon.',
      "src/content/yew.mdx": note(
        "title: Yew\npubDate: Jul 08 2021",
        "import Map from './Map.astro';\n\nSee <Map zoom={2} />",
      ),
    }),
  );
  expect(facts(result)).toEqual([
    ["elm", "published", "2020-01-02T03:04:05Z"],
    ["Oak", "draft", undefined],
    ["Yew", "draft", "2021-07-08T00:00:00Z"],
  ]);
  expect([result.posts[0].body, result.posts[2].body]).toEqual([
    `![Leaf](/api/files/${result.files[0].id})`,
    "See <Map zoom={2} />",
  ]);
  expect(said(result)).toMatch(/scheduled.* “Oak”[^]*lines of MDX[^]*content.ash.leaf/);
});

test("no note of an Obsidian vault stops the rest, and its hidden comments stay private", async () => {
  const result = await read(
    zip({
      "v/.obsidian/app.json": "{}",
      "v/.trash/Gone.md": "Deleted",
      "v/Templates/Day.md": note("date: {{date}}"),
      "v/Blank.md": "",
      "v/Odd.md": note("created: {{date}}\nstatus:\n  - idea", "![[My pic.png|200]] [[Other|a link]] `[[code]]`"),
      "v/Aside.md": note("publish: true", "Open. %%Not this%%"),
      "v/Broken.md": note("title: a: b: [\npublish: true"),
      "v/Huge.md": "x".repeat(300_000),
      "v/files/My pic.png": PNG,
    }),
  );
  expect(facts(result)).toEqual(["Odd", "Aside", "Broken"].map((title) => [title, "draft", undefined]));
  expect(result.posts[0].body).toBe(`![](/api/files/${result.files[0].id}) a link \`[[code]]\``);
  expect(result.posts[2].body).toContain("title: a: b");
  expect(result.notes.slice(0, result.serious).join("\n")).toMatch(
    /Huge.md \(Body can be[^]*hidden comments.*“Aside”[^]*cannot be read is ignored/,
  );
});

test("Notion's zip in a zip gives titles, properties and images", async () => {
  const page = `# Seeds\n\nCreated: April 5, 2023 9:30 PM (GMT+2)\nTags: garden\nStatus: Published\n\n![Tray](Seeds%20${ID}/tray%201.png)`;
  const part = zip({
    [`Seeds ${ID}.md`]: page,
    [`Seeds ${ID}/tray 1.png`]: PNG,
    [`Blog ${ID}_all.csv`]: "Name\nSeeds",
  });
  const result = await read(zip({ "Export-Part-1.zip": part }));
  expect(facts(result)).toEqual([["Seeds", "published", "2023-04-05T19:30:00Z"]]);
  expect(result.posts[0].body).toBe(`Tags: garden\n\n![Tray](/api/files/${result.files[0].id})`);
});

test("Ghost's members-only posts become drafts, and a post without HTML keeps its words", async () => {
  const post = (title, more) => ({
    title,
    status: "published",
    visibility: "public",
    published_at: "2021-01-02T03:04:05.000Z",
    ...more,
  });
  const lexical = JSON.stringify({
    root: { children: ["One", "Two"].map((text) => ({ type: "paragraph", children: [{ text }] })) },
  });
  const posts = [
    post("Open", {
      html: '<figure><img src="__GHOST_URL__/content/images/2021/a.png" alt="A"><figcaption>Cap</figcaption></figure>',
    }),
    post("Paid", { html: "<p>Secret</p>", visibility: "paid" }),
    post("Half", { html: "<p>Free</p><!--members-only--><p>Secret</p>" }),
    post("Bare", { html: null, lexical, status: "scheduled" }),
  ];
  const result = await read(
    zip({ "ghost.json": JSON.stringify({ db: [{ data: { posts } }] }), "content/images/2021/a.png": PNG }),
  );
  expect(result.posts.map(({ status, body }) => [status, body])).toEqual([
    ["published", `![A](/api/files/${result.files[0].id})\n\nCap`],
    ["draft", "Secret"],
    ["draft", "Free\n\nSecret"],
    ["draft", "One\n\nTwo"],
  ]);
  expect(said(result)).toMatch(/private.* 3 posts/);
});

test("WordPress gives its writing, and counts the rest", async () => {
  const draft =
    "<wp:post_date>2015-06-07 08:00:00</wp:post_date><wp:post_date_gmt>0000-00-00 00:00:00</wp:post_date_gmt><wp:status>draft</wp:status>";
  const result = await read(
    wxr(
      item(
        "Tea &amp;amp; cake&#8230;",
        'One\nline\n\nTwo [gallery ids="1"]',
        "<wp:status>publish</wp:status><wp:comment/><wp:comment/>",
      ) +
        item("Locked", "Key", "<wp:status>publish</wp:status><wp:post_password>x</wp:post_password>") +
        item("", "An aside", draft) +
        item("Logo", "", "<wp:post_type>attachment</wp:post_type>"),
    ),
    "site.xml",
  );
  expect(facts(result)).toEqual([
    ["Tea & cake…", "published", undefined],
    ["Locked", "draft", undefined],
    ["An aside", "draft", "2015-06-07T08:00:00Z"],
  ]);
  expect(result.posts[0].body).toBe('One\nline\n\nTwo \\[gallery ids="1"\\]');
  expect(said(result)).toMatch(/2 comments[^]*shortcodes[^]*1 record: attachment/);
});

test("no entity of an XML file is expanded", async () => {
  const result = await read(wxr(item("&a;", "x"), '<!DOCTYPE rss [<!ENTITY a "expanded">]>'), "site.xml");
  expect(result).toMatchObject({ posts: [], problems: [{ message: expect.stringContaining("DOCTYPE") }] });
});

test.each([
  "draft: true",
  "published: false",
  "private: yes",
  "hidden: true",
  "password: x",
  "visibility: members",
  "expiryDate: 2001-01-01",
  "post_status: private",
  "draft: maybe",
  "headless: true",
  "build:\n  render: never",
])("a published note with `%s` is a draft, and the preview says so", async (flag) => {
  const result = await read(note(`title: T\nstatus: published\n${flag}`), "a.md");
  expect([result.posts[0].status, result.notes[0]]).toEqual(["draft", expect.stringContaining("imported as a draft")]);
});

test("what a paywall, a plugin or a section keeps back is a draft", async () => {
  const meta =
    "<wp:status>publish</wp:status><wp:postmeta><wp:meta_key>_jetpack_newsletter_access</wp:meta_key><wp:meta_value>";
  const blog = await read(
    wxr(
      item("A", "Free<!-- wp:jetpack/paywall /-->Paid") +
        item("B", "[restrict level=1]Paid[/restrict]") +
        item("C", "Paid", `${meta}paid_subscribers</wp:meta_value></wp:postmeta>`) +
        item("D", "Free", `${meta}everybody</wp:meta_value></wp:postmeta>`),
    ),
    "site.xml",
  );
  const live = note("title: T\ndraft: false");
  const section = note("cascade:\n  build:\n    render: never", "");
  const site = await read(zip({ "inner/_index.md": section, "inner/a.md": live, "_wip.md": live, "open.md": live }));
  expect([blog, site].map(({ posts }) => posts.map(({ status }) => status).join())).toEqual([
    "draft,draft,draft,published",
    "draft,draft,published",
  ]);
});

test("WordPress's footnotes and the names of Obsidian's notes come along", async () => {
  const notes =
    '<wp:postmeta><wp:meta_key>footnotes</wp:meta_key><wp:meta_value>[{"content":"Source"}]</wp:meta_value></wp:postmeta>';
  const { posts } = await read(wxr(item("T", '<p>Fact<sup><a href="#a">1</a></sup></p>', notes)), "site.xml");
  expect(posts[0].body).toMatch(/^Fact¹\n[^]*1\. +Source$/);
  const vault = await read(zip({ ".obsidian/app.json": "{}", "Name.md": "# Heading\nText" }));
  expect(vault.posts).toMatchObject([{ title: "Name", body: "# Heading\nText" }]);
});

test("a serious note comes first, however many small ones there are", async () => {
  const keys = Array.from({ length: 200 }, (_, n) => `key${n}: x`).join("\n");
  const { notes, serious } = await read(
    zip({
      "a.md": note(`date: 2020-01-01\n${keys}`),
      "b.md": Buffer.from(note("date: 2020-01-01", "caf\xe9"), "latin1"),
    }),
  );
  expect([serious, ...notes]).toEqual([
    1,
    expect.stringMatching(/1252.* 1 file: b.md/),
    expect.stringContaining("Does not say"),
    expect.stringContaining("200 fields"),
  ]);
  expect((await read("title,date\nA,2020-01-01\nB,2020-01-01", "a.csv")).notes).toEqual([
    expect.stringMatching(/every post will be empty. 2 posts/),
  ]);
});

test.each([
  [
    "a.docx",
    zip({
      "[Content_Types].xml":
        '<Types><Override ContentType="application/vnd.openxmlformats-officedocument.wordprocessingml.document.main+xml"/></Types>',
    }),
    "a Word document",
  ],
  ["a.csv", "%PDF-1.4\n".padEnd(99), "a PDF"],
  ["a.png", PNG, "an image file (PNG)"],
  ["a.tgz", Buffer.from("1f8b0800000000000003", "hex"), "gz archive"],
  ["a.enex", '<?xml version="1.0"?><en-export/>', "Evernote"],
  ["a.xml", '<?xml version="1.0"?><rss version="2.0"/>', "an RSS feed"],
  ["a.html", "<p>Hello</p>", "an HTML page"],
  ["Journal.json", JSON.stringify({ metadata: { version: "1.0" }, entries: [{ text: "Dear diary" }] }), "Day One"],
  ["day.zip", zip({ "Journal.json": JSON.stringify({ metadata: {}, entries: [] }) }), "Day One"],
  ["medium.zip", zip({ "README.html": "<p>", "posts/2019-01-02_Hello-1a2b.html": "<p>Hello</p>" }), "from Medium"],
  ["a.org", "* Hello", "another markup (.org)"],
])("%s is named for what it is", async (name, content, kind) => {
  expect((await read(content, name)).problems).toEqual([{ where: name, message: expect.stringContaining(kind) }]);
});

test("WordPress's synced patterns and smaller copies come along, and a featured image is noted by post", async () => {
  const pattern = (id, status) =>
    `<wp:post_id>${id}</wp:post_id><wp:post_type>wp_block</wp:post_type><wp:status>${status}</wp:status>`;
  const featured =
    "<wp:status>publish</wp:status><wp:postmeta><wp:meta_key>_thumbnail_id</wp:meta_key><wp:meta_value>9</wp:meta_value></wp:postmeta>";
  const site = wxr(
    item(
      "A",
      '<!-- wp:block {"ref":7} /--><p><img src="https://old.test/wp-content/uploads/2020/01/a-300x200.png"></p>',
    ) +
      item("B", '<p>Own</p><!-- wp:block {"ref":8} /-->', featured) +
      item("Shared", "<p>Footer</p>", pattern(7, "publish")) +
      item("Unready", "<p>Secret</p>", pattern(8, "draft")),
  );
  const result = await read(zip({ "site.xml": site, "uploads/2020/01/a.png": PNG }));
  expect(result.posts.map(({ body, doubts }) => [body, doubts])).toEqual([
    [`Footer\n\n![](/api/files/${result.files[0].id})`, undefined],
    ["Own", [expect.stringContaining("wp:block"), expect.stringContaining("featured image")]],
  ]);
  expect(said(result)).toContain("featured image is not imported. 1 post: “B”");
});

test("a note in Bear's trash is left out, with a note", async () => {
  const bundle = (name, trashed) => ({
    [`${name}.textbundle/text.md`]: `# ${name}\nText`,
    [`${name}.textbundle/info.json`]: JSON.stringify({ "net.shinyfrog.bear": { trashed } }, null, 2),
  });
  const result = await read(zip({ ...bundle("Kept", 0), ...bundle("Gone", 1) }));
  expect([result.posts.map(({ title }) => title), said(result)]).toEqual([
    ["Kept"],
    expect.stringMatching(/trash.* 1 note: Gone/),
  ]);
});
