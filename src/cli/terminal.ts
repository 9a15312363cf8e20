import type { Area } from '../geo/area.js';
import type { Environment } from './environment.js';

const CLEAR_LINE = '\r\x1b[K';
const REDRAW_MS = 100;
const LOG_EVERY_MS = 30_000;

export function formatBytes(bytes: number): string {
  const units = ['bytes', 'kB', 'MB', 'GB', 'TB'];
  let unit = 0;
  for (; bytes >= 999.5 && unit < units.length - 1; unit++) bytes /= 1000;
  return `${bytes.toFixed(unit && bytes < 99.95 ? 1 : 0)} ${units[unit]}`;
}

/** An area as `--bbox` takes it. */
export function formatArea({ west, south, east, north }: Area): string {
  return [west, south, east, north].map((degrees) => Number(degrees.toFixed(5))).join(',');
}

/** An argument as it can be pasted into a shell. */
export function shellArgument(text: string): string {
  if (/^[\p{L}\p{N}_./:,@+=-]+$/u.test(text)) return text;
  return process.platform === 'win32' ? `"${text}"` : `'${text.replaceAll("'", "'\\''")}'`;
}

function formatDuration(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

/** Messages may quote files and servers, whose control characters must not reach the terminal. */
const printable = (text: string): string => text.replace(/(?![\n\t])\p{Cc}/gu, '\ufffd');

/** Prints messages, and a status line that is redrawn in place on a terminal. */
export class Terminal {
  readonly #outputs: Pick<Environment, 'stdout' | 'stderr'>;
  #hasStatus = false;
  #drawnAt = -Infinity;

  constructor(outputs: Pick<Environment, 'stdout' | 'stderr'>) {
    this.#outputs = outputs;
  }

  print(text: string): void {
    this.clearStatus();
    this.#outputs.stdout.write(`${printable(text)}\n`);
  }

  printError(text: string): void {
    this.clearStatus();
    this.#outputs.stderr.write(`${printable(text)}\n`);
  }

  warn(text: string): void {
    this.printError(`Warning: ${text}`);
  }

  /** Shows what is going on, until the next message. It is left out of logs. */
  status(text: string): void {
    const { stderr } = this.#outputs;
    if (!stderr.isTTY || (this.#hasStatus && performance.now() - this.#drawnAt < REDRAW_MS)) return;
    stderr.write(CLEAR_LINE + text.slice(0, (stderr.columns || 80) - 1));
    this.#hasStatus = true;
    this.#drawnAt = performance.now();
  }

  clearStatus(): void {
    if (this.#hasStatus) this.#outputs.stderr.write(CLEAR_LINE);
    this.#hasStatus = false;
  }

  /** Returns a function to call with each number of bytes that arrives. A log gets a line for each tenth. */
  progress(totalBytes: number): (bytes: number) => void {
    const start = performance.now();
    let done = 0;
    let logged = { tenths: 0, at: start };
    return (bytes) => {
      done += bytes;
      const now = performance.now();
      const tenths = Math.floor((done / totalBytes) * 10);
      const isTerminal = this.#outputs.stderr.isTTY;
      if (!isTerminal && tenths === logged.tenths && now - logged.at < LOG_EVERY_MS) return;
      logged = { tenths, at: now };
      const seconds = (now - start) / 1000;
      const parts = [`${Math.floor((done / totalBytes) * 100)}% of ${formatBytes(totalBytes)}`];
      if (seconds > 1 && done > 0 && done < totalBytes) {
        parts.push(`${formatBytes(done / seconds)}/s`, `${formatDuration((totalBytes / done - 1) * seconds)} left`);
      }
      if (isTerminal) this.status(`[${'#'.repeat(tenths * 2).padEnd(20)}] ${parts.join(', ')}`);
      else this.printError(parts.join(', '));
    };
  }
}
