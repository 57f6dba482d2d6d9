import { startStack, TEST_NOTES } from "@/scripts/stack";

export default async function setup() {
  // `npm run test:mutation` brings the stack that it has just weakened.
  if (process.env.MUTATED_STACK) return;
  const stack = await startStack({ sqlFile: TEST_NOTES });
  Object.assign(process.env, stack.env);
  return stack.stop;
}
