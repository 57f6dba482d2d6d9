import { command } from "./cli";
import { build } from "./production-build";

await command(async () => build());
