import { parseArgs } from 'node:util';
import { messageOf } from '../core/errors.js';
import { COMMANDS, type Command, type Values } from './commands.js';
import type { Environment } from './environment.js';
import { joinBboxArguments } from './option-values.js';
import { Terminal } from './terminal.js';

const USAGE = `Usage: cairn-elements <command> [options]

  init <folder>          Write an offline site, with a street map of your area
  extract <out.pmtiles>  Cut an area out of a PMTiles archive
  serve <folder>         Serve a folder to this computer
  copy <site>            Copy the kit into a site of your own

For example:

  npx cairn-elements init site --around survey.kml
  npx cairn-elements serve site

Add --help to a command to see its options.`;

const HELP = { help: { type: 'boolean', short: 'h' } } as const;

function parse(args: string[], { options, usage }: Command): { values: Values; positionals: string[] } {
  try {
    return parseArgs({ args, options: { ...options, ...HELP }, allowPositionals: true });
  } catch (cause) {
    // Node goes on to explain how to pass a path that starts with a dash, which is seldom what was meant.
    throw new Error(`${messageOf(cause).replace(/ To specify a positional.*/s, '')}\n\n${usage}`, { cause });
  }
}

async function dispatch(args: string[], environment: Environment, terminal: Terminal): Promise<void> {
  // Options may come before the command, so finding it takes the options of all of them.
  const options = Object.assign({}, HELP, ...Object.values(COMMANDS).map((command) => command.options));
  const loose = parseArgs({ args, options, strict: false });
  const [name] = loose.positionals;
  if (name === undefined || !Object.hasOwn(COMMANDS, name)) {
    if (loose.values.help || name === 'help') return terminal.print(USAGE);
    throw new Error(name === undefined ? USAGE : `There is no command “${name}”.\n\n${USAGE}`);
  }
  const command = COMMANDS[name]!;
  const { values, positionals } = parse(args, command);
  const [, path = command.defaultPath, ...extra] = positionals;
  if (values.help) return terminal.print(command.usage);
  if (!path || extra.length) throw new Error(command.usage);
  await command.run(path, values, environment, terminal);
}

/** Runs a command line, and returns its exit code. */
export async function run(args: string[], environment: Environment): Promise<number> {
  const terminal = new Terminal(environment);
  try {
    await dispatch(joinBboxArguments(args), environment, terminal);
    return 0;
  } catch (error) {
    terminal.printError(environment.signal.aborted ? 'Stopped. No file was left half written.' : messageOf(error));
    return 1;
  }
}
