import type { Layer, Wall } from '../../bindings/index.js';
import type { Entries } from '../entries.js';
import {
  countField,
  upTo,
  type Choice,
  type FormField,
  type Section,
  type Settings,
} from '../fields.js';

/** Typical values near room temperature: W/m/K, kg/m³ and J/kg/K. */
const MATERIALS: Record<string, [conductivity: number, density: number, specificHeat: number]> = {
  'Stainless steel 304': [14.9, 7900, 477],
  'Carbon steel': [52, 7850, 470],
  'Aluminium 6061': [167, 2700, 896],
  Copper: [401, 8933, 385],
  'Inconel 600': [14.9, 8470, 444],
  'Titanium Ti-6Al-4V': [6.7, 4430, 526],
  Alumina: [30, 3900, 780],
  Concrete: [1.4, 2300, 880],
  Acrylic: [0.19, 1190, 1470],
};

const MOST_LAYERS = 3;

/** The settings that make layer `n` of a listed material. */
export function material(name: string, n = 1): Settings {
  const [conductivity, density, specificHeat] = MATERIALS[name].map(String);
  return {
    [`material${n}`]: name,
    [`conductivity${n}`]: conductivity,
    [`density${n}`]: density,
    [`specificHeat${n}`]: specificHeat,
  };
}

function layerFields(n: number): FormField[] {
  const names = Object.keys(MATERIALS);
  const initial = material(names[0], n);
  const property = (name: string, label: string, unit: string): FormField => ({
    name: name + n,
    label,
    unit,
    initial: initial[name + n],
  });
  return [
    {
      name: `material${n}`,
      label: 'Material',
      choices: [...names, 'Other'].map((name): Choice => [name, name]),
      presets: Object.fromEntries(names.map((name) => [name, material(name, n)])),
      wide: true,
    },
    property('thickness', 'Thickness', 'mm'),
    property('conductivity', 'Conductivity', 'W/m/K'),
    property('density', 'Density', 'kg/m³'),
    property('specificHeat', 'Specific heat', 'J/kg/K'),
  ];
}

const isCurved = ({ shape }: Settings): boolean => shape !== 'plane';

/** The form of a wall: its shape, and its layers from the front face inward. */
export function wallSections(): Section[] {
  const shapes: Choice[] = [
    ['plane', 'Plane'],
    ['cylinder', 'Cylinder'],
    ['sphere', 'Sphere'],
  ];
  const faces: Choice[] = [
    ['outer', 'Outer'],
    ['inner', 'Inner'],
  ];
  const geometry: FormField[] = [
    { name: 'shape', label: 'Shape', choices: shapes },
    countField('layers', 'Layers', MOST_LAYERS),
    { name: 'frontFace', label: 'Front face', choices: faces, shownIf: isCurved },
    {
      name: 'radius',
      label: 'Front radius',
      unit: 'mm',
      placeholder: 'solid body',
      shownIf: isCurved,
    },
  ];
  const deeper = upTo(MOST_LAYERS)
    .slice(1)
    .map((n): Section => ({
      title: `Layer ${n}`,
      fields: layerFields(n),
      shownIf: ({ layers }) => Number(layers) >= n,
    }));
  const hint = 'A property may be a table against °C, such as 20:14.9; 600:22.6.';
  return [{ title: 'Wall', fields: [...geometry, ...layerFields(1)], hint }, ...deeper];
}

export function readWall(entries: Entries): Wall {
  const layers = upTo(entries.number('layers')).map((n): Layer => ({
    thickness: entries.length(`thickness${n}`),
    conductivity: entries.property(`conductivity${n}`),
    density: entries.property(`density${n}`),
    specificHeat: entries.property(`specificHeat${n}`),
  }));
  if (!isCurved(entries.settings)) return { layers };
  const { shape, frontFace } = entries.settings as Pick<Wall, 'shape' | 'frontFace'>;
  const radius = entries.isEmpty('radius') ? undefined : entries.length('radius');
  return { layers, shape, frontFace, radius };
}
