import { expect } from 'chai';
import '../../src/elements/layout3d/index.js';
import { AffineTransform, Figure, Layout3D, Light, MultiTexture, Texture } from '../../src/micro3d/index.js';
import { Line3D, Point3D, PointSprite, Quadrangle } from '../../src/micro3d/index.js';
import { pixelsOf } from '../support/pixels.js';
import { gltfSquare, quadFigure, strip, v } from './support.js';

const [WIDTH, HEIGHT] = [80, 60];
const MIDDLE = { x: 40, y: 30 };
const GROUND = [64, 64, 64];
const [RED, BLUE] = [
  [255, 0, 0, 255],
  [0, 0, 255, 255],
];

describe('drawing', () => {
  const viewer = document.createElement('cairn-layout3d');
  let layout;
  before(() => {
    viewer.style.cssText = `width: ${WIDTH}px; height: ${HEIGHT}px; background: rgb(${GROUND})`;
    document.body.append(viewer);
  });
  after(() => viewer.remove());
  beforeEach(() => {
    viewer.replaceChildren();
    viewer.layout = layout = new Layout3D();
    layout.viewTransform = AffineTransform.identity();
  });

  async function draw(...objects) {
    viewer.objects = objects;
    return pixelsOf(await viewer.toImage({ width: WIDTH, height: HEIGHT }));
  }
  const square = (options, z = 100) =>
    new Quadrangle([v(-10, -10, z), v(10, -10, z), v(10, 10, z), v(-10, 10, z)], options);
  const expectNear = (got, want, tolerance, what) =>
    want.forEach((value, index) => expect(got[index], `${what ?? ''} ${got}`).to.be.closeTo(value, tolerance));
  const expectColor = (pixels, color, pixel = MIDDLE) => expectNear(pixels.at(pixel), color.slice(0, 3), 2);

  /** Left, top, right and bottom of what is red. */
  function redBox(pixels) {
    const all = Array.from({ length: WIDTH * HEIGHT }, (_, index) => ({
      x: index % WIDTH,
      y: Math.floor(index / WIDTH),
    }));
    const red = all.filter((pixel) => pixels.is(pixel, '#ff0000', 90));
    const [xs, ys] = [red.map(({ x }) => x), red.map(({ y }) => y)];
    return [Math.min(...xs), Math.min(...ys), Math.max(...xs) + 1, Math.max(...ys) + 1];
  }

  // Pixels to a unit at a depth of 100, across and down.
  const PROJECTIONS = [
    ['parallel-scale', [8192, 2048], 2, 0.5],
    ['parallel-width', [160 * 4096], 0.5, 0.5],
    ['parallel-width-height', [40 * 4096, 60 * 4096], 2, 1],
    ['perspective-fov', [10, 1000, 1024], 0.4, 0.4],
    ['perspective-width', [50, 1000, 40 * 4096], 1, 1],
    ['perspective-width-height', [50, 1000, 20 * 4096, 60 * 4096], 2, 0.5],
  ];

  it('puts Micro3D and glTF corners where the formula of each projection says', async () => {
    const check = async (...objects) => {
      for (const [type, parameters, across, down] of PROJECTIONS) {
        layout.setProjection(type, parameters);
        expectNear(redBox(await draw(...objects)), [40 - 5 * across, 30, 40 + 15 * across, 30 + 20 * down], 0.6, type);
      }
    };
    layout.viewTransform = AffineTransform.identity().rotateX(2048).set(0, 3, 5).set(1, 3, 10).set(2, 3, 100);
    await check(square({ color: 0xff0000 }, 0));
    viewer.innerHTML = '<cairn-figure scale="10"></cairn-figure>';
    await viewer.open(gltfSquare());
    await check();
  });

  it('clips at the near and far planes', async () => {
    layout.setProjection('perspective-fov', [50, 150, 1024]);
    expectColor(await draw(square({}, 49), square({}, 151)), GROUND);
  });

  it('draws clockwise faces, and the others only if they are double-sided', async () => {
    const clockwise = [
      [-9, -9, 0],
      [9, -9, 0],
      [-9, 9, 0],
      [9, 9, 0],
    ];
    const mirrored = clockwise.map(([x, y, z]) => [-x, y, z]);
    const count = async (...quad) => (await draw(Figure.from(quadFigure(...quad)))).count('#ff0000');
    expect([await count(clockwise), await count(mirrored), await count(mirrored, 0x10)]).to.eql([324, 0, 324]);
  });

  it('leaves out keyed texels only where asked, and shows the current texture of a list', async () => {
    const texture = new MultiTexture();
    texture.add(strip([[0, 255, 0, 0], BLUE]));
    texture.add(strip([RED]));
    const quad = square({
      texture,
      textureCoordinates: [
        [0, 0],
        [2, 0],
        [2, 1],
        [0, 1],
      ],
    });
    const [left, right] = [
      { x: 35, y: 30 },
      { x: 45, y: 30 },
    ];
    expectColor(await draw(quad), [0, 255, 0], left);
    quad.colorKey = true;
    expectColor(await draw(quad), GROUND, left);
    expectColor(await draw(quad), BLUE, right);
    texture.currentIndex = 1;
    expectColor(await draw(quad), RED, left);
  });

  it('lights by ambient plus directional, and shades toons in two levels', async () => {
    const quad = square({ color: 0xc80000, normals: [v(0, 0, -4096)] });
    layout.light = new Light(v(0, 3, 4), 2048, 1024);
    expectColor(await draw(quad), [200 * (0.25 + 0.5 * 0.8), 0, 0]);
    expectColor(await draw(square({ color: 0xc80000 })), [200, 0, 0]);
    layout.setToonShading(160, 204, 51);
    expectColor(await draw(quad), [160, 0, 0]);
    layout.setToonShading(170, 204, 51);
    expectColor(await draw(quad), [40, 0, 0]);
    await viewer.open(gltfSquare());
    layout.viewTransform = AffineTransform.identity().rotateX(2048).set(2, 3, 100);
    expectColor(await draw(), [51, 0, 0]);
    layout.setToonShading(160, 204, 51);
    expectColor(await draw(), [204, 0, 0]);
  });

  it('shades toons in two colours, in primitives and in glTF', async () => {
    const quad = square({ color: 0xffffff, normals: [v(0, 0, -4096)] });
    layout.light = new Light(v(0, 3, 4), 2048, 1024);
    layout.setToonShading(160, 0xcc8040, 0x0000c0);
    expectColor(await draw(quad), [0xcc, 0x80, 0x40]);
    layout.setToonShading(170, 0xcc8040, 0x0000c0);
    expectColor(await draw(quad), [0, 0, 0xc0]);
    expect(layout.toon).to.eql({ threshold: 170, high: 0xcc8040, low: 0xc0 });
    await viewer.open(gltfSquare());
    layout.viewTransform = AffineTransform.identity().rotateX(2048).set(2, 3, 100);
    layout.setToonShading(160, 0xff80ff20, 0);
    expectColor(await draw(), [0x80, 0, 0]);
  });

  it('adds the texel of the sphere map that the normal points at, while lit', async () => {
    const data = Uint8Array.from([0, 0, 0, 0, 0, 90, 0, 255, 0, 0, 70, 255, 0, 0, 0, 0]);
    const sphereTexture = new Texture({ width: 2, height: 2, data }, { sphere: true });
    const facing = (x, y) => square({ color: 0x640000, sphereTexture, normals: [v(x, y, -1)] });
    expectColor(await draw(facing(1, -1)), [100, 0, 0]);
    layout.light = new Light(v(0, 0, 1), 0, 4096);
    expectColor(await draw(facing(1, -1)), [100, 90, 0]);
    expectColor(await draw(facing(-1, 1)), [100, 0, 70]);
  });

  it('blends with the background in each mode, from far to near, only while semi-transparent', async () => {
    expectColor(await draw(square({ color: 0x20c800, blending: 'half' })), [32, 200, 0]);
    layout.semiTransparent = true;
    const results = { none: [32, 200, 0], half: [48, 132, 32], add: [96, 255, 64], subtract: [32, 0, 64] };
    for (const [blending, color] of Object.entries(results))
      expectColor(await draw(square({ color: 0x20c800, blending })), color);
    const layers = [
      square({ color: 0xc80000, blending: 'half' }, 10),
      square({ color: 0x0000c8, blending: 'half' }, 20),
    ];
    expectColor(await draw(...layers, square({ color: 0 }, 30)), [100, 0, 50]);
  });

  it('sizes sprites by the whole table of modes', async () => {
    const perspective = ['perspective-width', [50, 1000, 20 * 4096]];
    const parallel = ['parallel-scale', [12288, 12288]];
    for (const [lens, size, projection, times] of [
      [perspective, 'local', 'perspective', 2],
      [perspective, 'local', 'parallel', 4],
      [perspective, 'pixel', 'perspective', 0.5],
      [perspective, 'pixel', 'parallel', 1],
      [parallel, 'local', 'perspective', 3],
      [parallel, 'local', 'parallel', 3],
      [parallel, 'pixel', 'perspective', 1],
      [parallel, 'pixel', 'parallel', 1],
    ]) {
      layout.setProjection(...lens);
      const sprite = new PointSprite(v(0, 0, 100), { width: 8, height: 4, size, projection, texture: strip([RED]) });
      expect(redBox(await draw(sprite)), `${lens[0]} ${size} ${projection}`).to.eql([
        40,
        30,
        40 + 8 * times,
        30 + 4 * times,
      ]);
    }
  });

  it('turns a sprite clockwise about its centre, and shows a region of its texture', async () => {
    const region = { x: 1, y: 0, width: 2, height: 1 };
    const options = {
      width: 20,
      height: 4,
      rotation: 1024,
      anchor: 'center',
      region,
      texture: strip([BLUE, BLUE, RED]),
    };
    expect(redBox(await draw(new PointSprite(v(), options)))).to.eql([38, 30, 42, 40]);
  });

  it('draws points and lines one pixel wide, and an object by its own layout', async () => {
    expect(redBox(await draw(new Point3D(v(5.5, 5.5, 0), { color: 0xff0000 })))).to.eql([45, 35, 46, 36]);
    const line = new Line3D([v(0.5, 0.5, 0), v(9.5, 0.5, 0)], { color: 0xff0000 });
    expect(redBox(await draw(line))).to.eql([40, 30, 50, 31]);
    line.layout = new Layout3D();
    expect(redBox(await draw(line))).to.eql([30, 29, 40, 30]);
  });
});
