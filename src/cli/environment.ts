/** Where text is printed. */
export interface Output {
  write(text: string): unknown;
  isTTY?: boolean;
  columns?: number;
}

/** All that a command takes from outside, so that tests can supply their own. */
export interface Environment {
  /** The folder of the built kit. */
  kit: string;
  /** Takes what was done. */
  stdout: Output;
  /** Takes progress, warnings and errors. */
  stderr: Output;
  /** Aborts when the process is asked to end. */
  signal: AbortSignal;
  /** The address of the list of Protomaps' builds, and that of the folder that holds them. */
  builds: { list: string; folder: string };
  /** How long a server may send nothing before its request is made again. */
  stallMs: number;
  /** Pauses before a retry. */
  wait(milliseconds: number, signal: AbortSignal): Promise<void>;
}
