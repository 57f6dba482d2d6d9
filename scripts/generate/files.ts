import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { format, resolveConfig } from "prettier";
import { type Edit, NoPlace } from "./place";

/** The changes that a command means to make. Nothing reaches the disk until write(). */
export class Files {
  readonly texts = new Map<string, string>();
  /** Each edit that was asked for, in words, and whether it found its place. */
  readonly edits: { path: string; wanted: string; isPlaced: boolean }[] = [];

  create(path: string, text: string) {
    if (existsSync(path)) throw new Error(`${path} already exists. Choose another name.`);
    this.texts.set(path, text);
  }

  read(path: string) {
    return this.texts.get(path) ?? (existsSync(path) ? readFileSync(path, "utf8") : undefined);
  }

  edit(path: string, change: Edit, only?: "if it exists") {
    const text = this.read(path);
    if (text === undefined && only) return;
    let changed: string | undefined;
    try {
      changed = text === undefined ? undefined : change(text);
    } catch (error) {
      if (!(error instanceof NoPlace)) throw error;
    }
    if (changed !== undefined && changed === text) return;
    if (changed !== undefined) this.texts.set(path, changed);
    if (change.wanted) this.edits.push({ path, wanted: change.wanted, isPlaced: changed !== undefined });
  }

  async format() {
    for (const [path, text] of this.texts)
      if (!path.endsWith(".sql"))
        this.texts.set(path, await format(text, { ...(await resolveConfig(path)), filepath: path }));
  }

  /** The migration goes last, since `npm run dev` applies it at once. */
  write() {
    for (const [path, text] of [...this.texts].sort(([a], [b]) => +a.endsWith(".sql") - +b.endsWith(".sql"))) {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, text);
    }
  }
}
