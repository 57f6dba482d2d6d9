import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { parseArgs } from "node:util";
import { readImport } from "@/lib/imports/read";
import { command } from "../cli";

await command(async () => {
  const { values, positionals } = parseArgs({ options: { dates: { type: "string" } }, allowPositionals: true });
  const order = values.dates;
  if (!positionals.length || (order !== undefined && order !== "dmy" && order !== "mdy")) {
    throw new Error("Usage: npm run import:check -- FILE... [--dates dmy|mdy]");
  }
  const { posts, files, problems, notes } = await readImport(
    positionals.map((file) => ({ name: basename(file), bytes: readFileSync(file) })),
    order,
  );
  console.log(
    JSON.stringify(
      {
        posts: posts.map(({ shown_at, doubts, ...post }) => post),
        ...(files.length > 0 && { files: files.map(({ id, name }) => ({ id, name })) }),
        problems,
      },
      null,
      2,
    ),
  );
  for (const note of notes) console.error(`Note: ${note}`);
  for (const { title, doubts } of posts.filter(({ doubts }) => doubts).slice(0, 20))
    console.error(`Note: “${title}” can only be imported as a draft. ${doubts!.join(" ")}`);
  for (const { where, message } of problems.slice(0, 20)) console.error(`${where}: ${message}`);
  process.exitCode = problems.length ? 1 : 0;
});
