/** Runs a script's body, and turns a failure into its message and exit status 1. */
export async function runScript(main) {
  try {
    await main();
  } catch (error) {
    console.error(error.message);
    process.exitCode = 1;
  }
}
