/**
 * npm keeps a flag that comes before the `--` for itself, and only tells us in the environment.
 * @param {{ "dry-run"?: boolean }} flags
 */
export const isDryRun = (flags) => flags["dry-run"] || process.env.npm_config_dry_run === "true";
