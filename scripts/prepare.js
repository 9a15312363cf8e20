// Builds the package when it is packed, or installed from Git. npm also runs this after installing a checkout's own
// dependencies, where nobody has asked for a build.
import { spawnSync } from 'node:child_process';
import { realpathSync } from 'node:fs';
import { sep } from 'node:path';

const { INIT_CWD = '.', npm_command: command, npm_config_user_agent: agent = '' } = process.env;
const startedHere = (realpathSync(INIT_CWD) + sep).startsWith(realpathSync('.') + sep);
const isOwnInstall = agent.startsWith('npm/') && startedHere && /^(ci|install)/.test(command);
// npm 10 runs this even when told to pack without scripts.
const isBarePack = command === 'pack' && process.env.npm_config_ignore_scripts === 'true';

if (!isOwnInstall && !isBarePack) {
  const env = { ...process.env, CAIRN_DIST: 'dist', npm_config_dry_run: 'false' };
  // Programs read what `npm pack` prints, so the build prints to stderr.
  const { status } = spawnSync('npm run -s build', { env, stdio: ['ignore', 2, 2], shell: true });
  process.exit(status ?? 1);
}
