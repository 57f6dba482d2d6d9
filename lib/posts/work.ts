import type { Work } from "../feature";
import { importPosts } from "../imports/jobs";
import { purgeTrash } from "./jobs";

const SAMPLES = [
  ["Release checklist", "Before each release:\n\n1. Run `npm test`\n2. Read the new migrations\n3. Tag the commit"],
  ["Café notes, 東京", "Search ignores accents and finds CJK text. Try **cafe** or **東京**."],
  [
    "How tenants are kept apart",
    "Every query carries the caller's token, and row-level security decides.\n\n> A forgotten check in TypeScript shows nobody else's rows.",
  ],
  [
    "Welcome",
    "## Start here\n\nPosts are written in **Markdown**. Edit this one and watch the preview.\n\n| Write | Get |\n| --- | --- |\n| `*text*` | *text* |\n| `**text**` | **text** |",
  ],
];

export const work: Work = {
  jobsAcrossAllTenants: { purge_trash: purgeTrash },
  slowJobsAcrossAllTenants: { import_posts: importPosts },
  schedules: { purge_trash: { everySeconds: 3600 } },
  async seed(sql, { userId, workspaceId }) {
    if ((await sql("select from public.posts where workspace_id = $1 limit 1", [workspaceId])).rowCount) return;
    for (const sample of SAMPLES)
      await sql("insert into public.posts (workspace_id, author_id, title, body) values ($1, $2, $3, $4)", [
        workspaceId,
        userId,
        ...sample,
      ]);
  },
};
