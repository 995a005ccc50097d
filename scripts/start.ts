/** `npm start`: runs the command with the given arguments, or the 5-scenario gas network with none. */
if (process.argv.length === 2) process.argv.push('example', 'gas', '--scenarios', '5');
process.chdir(process.env.INIT_CWD ?? '.');
await import(new URL('../packages/cli/bin/optigraph.js', import.meta.url).href);

export {};
