import type { Warning } from '../../core/errors.js';
import type { Fix } from '../../formats/fix.js';
import { lacksGeoidHeight, loadGeoid, withGeoidHeight } from '../../formats/sea-level.js';
import { assertPoint, type Point } from '../../geo/point.js';
import type { Trace } from './record.js';
import { buildTrace } from './trace.js';

export type TraceInput = Blob | ArrayBuffer | Uint8Array | string | readonly (Fix | (Point & { time?: number }))[];

export interface LoadTraceOptions {
  /** The name of the trace. By default, the name of the File. */
  name?: string;
  /** Metres a second, in place of the trace's own times. A trace with no times is replayed at 1.4. */
  speed?: number;
  signal?: AbortSignal;
}

/** A trace holds altitudes above sea level, so those above the ellipsoid need their geoid height. */
async function convertible(fixes: readonly Fix[]): Promise<readonly Fix[]> {
  if (!fixes.some((fix) => fix.altDatum === 'ellipsoid' && lacksGeoidHeight(fix))) return fixes;
  await loadGeoid();
  return fixes.map(withGeoidHeight);
}

export async function loadTrace(
  input: TraceInput,
  { name = (input as Partial<File>)?.name, speed, signal }: LoadTraceOptions,
): Promise<{ trace: Trace; warnings: Warning[] }> {
  signal?.throwIfAborted();
  if (Array.isArray(input)) {
    for (const point of input as Fix[]) if (point?.valid !== false) assertPoint(point);
    return { trace: buildTrace(await convertible(input), name ?? 'Trace', speed), warnings: [] };
  }
  const { readTrace } = await import('../../formats/read-trace.js');
  const { fixes, warnings } = await readTrace(input as Blob, { name, signal });
  const trace = buildTrace(await convertible(fixes), name ?? 'Trace', speed);
  signal?.throwIfAborted();
  return { trace, warnings };
}
