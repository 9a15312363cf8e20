import type { Landmark } from '../formats/landmark.js';

function cloneJson<T>(value: T): T {
  if (typeof value !== 'object' || !value) return value;
  if (Array.isArray(value)) return value.map(cloneJson) as T;
  const copy = { ...value };
  for (const name in copy) if (typeof copy[name] === 'object') copy[name] = cloneJson(copy[name]);
  return copy;
}

/** A deep copy. Every landmark that leaves the store is one, so that callers cannot change what is in memory. */
export function cloneLandmark(landmark: Landmark): Landmark {
  const copy = { ...landmark, categories: landmark.categories.slice() };
  if (copy.address) copy.address = { ...copy.address };
  if (copy.links) copy.links = cloneJson(copy.links);
  if (copy.properties) copy.properties = cloneJson(copy.properties);
  return copy;
}
