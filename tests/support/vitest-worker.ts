// Runs before each test file, and points it at its worker's stack.
import { inject } from "vitest";

Object.assign(process.env, inject("stacks")[process.env.VITEST_POOL_ID - 1]);
