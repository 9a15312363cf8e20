import type { Theme } from '../types.js';

/** The colours of the kit's own styles, each for the light theme and then for the dark one. */
const COLORS = {
  land: ['#f4f1ea', '#20252c'],
  water: ['#a9d3ec', '#12304a'],
  stream: ['#8cc2e4', '#24527a'],
  reserve: ['#e6eed9', '#202c2b'],
  farm: ['#f0edd3', '#292c27'],
  grass: ['#dcebc6', '#22322c'],
  scrub: ['#d5e0bb', '#29332a'],
  park: ['#cde5b9', '#21392f'],
  wood: ['#bcdbab', '#1e3a2d'],
  wetland: ['#cfe6d9', '#1d3438'],
  pitch: ['#b5dfc0', '#234236'],
  rock: ['#dfdcd8', '#30333a'],
  sand: ['#f5e7bd', '#3a382c'],
  ice: ['#eaf6fb', '#333f4c'],
  built: ['#ede8e0', '#252a33'],
  works: ['#e8e4e4', '#2a2b34'],
  campus: ['#f2ead6', '#2c2d30'],
  hospital: ['#f5e3df', '#30282f'],
  paved: ['#faf8f4', '#333a45'],
  pier: ['#e6e0d5', '#3d4552'],
  runway: ['#cfccd2', '#414856'],
  building: ['#d3c9bb', '#383f4b'],
  buildingEdge: ['#9e917e', '#697384'],
  roof: ['#ece4d7', '#3a4351'],
  street: ['#ffffff', '#5c6675'],
  streetEdge: ['#b5ab99', '#191d23'],
  main: ['#fff1c2', '#717987'],
  mainEdge: ['#c4a65e', '#191d23'],
  highway: ['#fcd596', '#93815c'],
  highwayEdge: ['#cc9145', '#191d23'],
  footway: ['#7d6a5c', '#9a9590'],
  path: ['#b0432c', '#e08e76'],
  track: ['#7f5a1e', '#c2a164'],
  cycleway: ['#2a62c4', '#74a7f2'],
  bridleway: ['#37702c', '#86bd78'],
  cable: ['#4a4d55', '#b4bac5'],
  rail: ['#8d8b92', '#777e8c'],
  border: ['#9888a3', '#857d9a'],
  text: ['#2b3036', '#e8ebef'],
  softText: ['#42474e', '#c9cfd8'],
  faintText: ['#665f54', '#a3abb7'],
  waterText: ['#245d85', '#82b4dc'],
  halo: ['#fbfaf6', '#1a1e24'],
  // Points of interest
  food: ['#b85c17', '#e8a268'],
  shop: ['#94700f', '#d6ba69'],
  health: ['#c2414f', '#ee909a'],
  travel: ['#2f6fb7', '#85b5ee'],
  stay: ['#7d5ab5', '#b9a1e8'],
  culture: ['#a8488c', '#df9bca'],
  nature: ['#3a7d3b', '#88c48a'],
  civic: ['#62697a', '#a9b1c1'],
} satisfies Record<string, [light: string, dark: string]>;

export type Palette = Record<keyof typeof COLORS, string>;

const paletteAt = (index: 0 | 1): Palette =>
  Object.fromEntries(Object.entries(COLORS).map(([name, pair]) => [name, pair[index]])) as Palette;

export const PALETTES: Record<Theme, Palette> = { light: paletteAt(0), dark: paletteAt(1) };
