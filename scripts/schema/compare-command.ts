// Run by `npm run upgrade`, once the merged project is installed. docs/changing-sql.md says what it leaves behind.
import { readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { command } from "../cli";
import { readComparison } from "../project/comparison.mjs";
import { git, migrationPath, newMigrationPath } from "../project/tree.mjs";
import { unfinished } from "../project/unfinished.mjs";
import { compare, redated, type Script } from "./compare";
import { bothVersions, restoring, settling } from "./conflicts";

const scriptsAt = (commit: string): Script[] =>
  git(["ls-tree", "--name-only", "-z", `${commit}:./supabase/migrations`, "--full-tree"])
    .split("\0")
    .filter((file) => file.endsWith(".sql"))
    .map((file) => ({ file, text: git(["show", `${commit}:./${migrationPath(file)}`]) }));

const scriptsHere = (): Script[] =>
  readdirSync("supabase/migrations")
    .filter((file) => file.endsWith(".sql"))
    .sort()
    .map((file) => ({ file, text: readFileSync(migrationPath(file), "utf8") }));

const isAmong = (scripts: Script[], { file }: Script) => scripts.some((other) => other.file === file);

function leave(name: string, about: string[], parts: string[]) {
  const head = [
    ...about.map((line) => `-- ${line}`),
    unfinished("check the SQL in it, then delete its line that says Unfinished"),
  ];
  writeFileSync(newMigrationPath(name), [`${head.join("\n")}\n`, ...parts].join("\n"));
}

await command(async () => {
  const comparison = readComparison();
  if (!comparison) return;
  const { commits, file: placeholder } = comparison;
  const [base, ours, theirs] = [scriptsAt(commits.base), scriptsAt(commits.ours), scriptsAt(commits.theirs)];
  const here = scriptsHere().filter(({ file }) => file !== placeholder);
  const added = here.filter((script) => isAmong(theirs, script) && !isAmong(base, script) && !isAmong(ours, script));
  const own = here.filter((script) => !added.includes(script));

  const { failure, conflicts, orderMatters } = await compare({ base, ours, theirs, own, added });
  for (const conflict of conflicts) console.log(`\n${bothVersions(conflict)}`);

  if (failure) {
    const hasOne = own.some((script) => script.file.endsWith("_before_upgrade.sql") && !isAmong(ours, script));
    const about = [
      "Palisade's new migrations fail on this project's schema, so this one runs before them to make room.",
      "Below, what you had changed is put back as they expect it. A migration after them will restore your changes.",
      "If one of your own objects only has the same name as a new one of Palisade's, rename yours here instead.",
    ];
    if (!hasOne) leave("before_upgrade", about, conflicts.map(restoring));
    throw new Error(
      `\nPalisade's new migrations fail on your schema. Make room for them in the migration that ends in _before_upgrade.sql.\n${failure.message}`,
    );
  }

  if (orderMatters) {
    const later = redated(added, own);
    added.forEach(({ file }, index) => renameSync(migrationPath(file), migrationPath(later[index]!.file)));
    console.log(
      "\nPalisade's new migrations now have later timestamps than yours. Otherwise a new database would run them before your migrations, and production after, with different results.",
    );
  }
  rmSync(migrationPath(placeholder));
  const about = [
    "You and Palisade have both changed what follows, and Palisade's migrations replace your version.",
    "This one makes each again with both changes. Conflict markers stand where they touch the same lines.",
    "To give up your change to one of them, delete its part. To give up all, delete this file.",
  ];
  if (conflicts.length) leave("after_upgrade", about, conflicts.map(settling));
});
