import {
  AddEquation,
  CustomBlending,
  DoubleSide,
  GLSL3,
  NoBlending,
  OneFactor,
  OneMinusSrcAlphaFactor,
  RawShaderMaterial,
  ReverseSubtractEquation,
  ZeroFactor,
} from 'three';
import type { Blending } from '../files/mbac-polygons.js';

/** What the shader does for a polygon. */
export const EFFECT = { textured: 1, colorKey: 2, doubleSided: 4, toon: 8, sphere: 16 } as const;

/** The floats of a vertex, in order. `shade` is the light's intensity, then x and y of the normal in view space. */
export const ATTRIBUTES = { clip: 4, texel: 2, tint: 3, shade: 3, effect: 1 } as const;

// `centroid` keeps a smoothed edge from reading texels beyond its polygon.
const varyings = (way: 'in' | 'out'): string => `
  precision highp float;
  centroid ${way} vec2 vTexel;
  centroid ${way} vec3 vShade;
  ${way} vec3 vTint;
  ${way} float vEffect;`;

const vertexShader = `${varyings('out')}
  in vec4 clip; in vec2 texel; in vec3 tint; in vec3 shade; in float effect;
  void main() {
    vTexel = texel; vTint = tint; vShade = shade; vEffect = effect;
    gl_Position = clip;
  }`;

// The engine computes on colours as they are stored, so there is no conversion to linear light.
const fragmentShader = `${varyings('in')}
  uniform sampler2D map, sphere;
  uniform vec3 toonHigh, toonLow;
  uniform float toonThreshold, opacity;
  out vec4 result;
  bool has(int effect) { return (int(vEffect + 0.5) & effect) != 0; }
  vec4 nearest(sampler2D picture, vec2 texel) {
    return texelFetch(picture, clamp(ivec2(floor(texel)), ivec2(0), textureSize(picture, 0) - 1), 0);
  }
  void main() {
    // The engine's front faces are clockwise, and WebGL's are the others.
    if (gl_FrontFacing && !has(${EFFECT.doubleSided})) discard;
    vec4 base = has(${EFFECT.textured}) ? nearest(map, vTexel) : vec4(vTint, 1.0);
    if (has(${EFFECT.colorKey}) && base.a < 0.5) discard;
    vec3 color = base.rgb * (has(${EFFECT.toon}) ? (vShade.x > toonThreshold ? toonHigh : toonLow) : vec3(vShade.x));
    if (has(${EFFECT.sphere})) color += nearest(sphere, (vShade.yz + 1.0) * 0.5 * vec2(textureSize(sphere, 0))).rgb;
    result = vec4(min(color, 1.0), 1.0) * opacity;
  }`;

export function createMaterial(): RawShaderMaterial {
  const uniforms = {
    map: { value: null },
    sphere: { value: null },
    toonThreshold: { value: 0 },
    toonHigh: { value: [0, 0, 0] },
    toonLow: { value: [0, 0, 0] },
    opacity: { value: 1 },
  };
  const sides = { side: DoubleSide, forceSinglePass: true };
  return new RawShaderMaterial({ glslVersion: GLSL3, vertexShader, fragmentShader, uniforms, ...sides });
}

export function setBlending(material: RawShaderMaterial, blending: Blending): void {
  const isHalf = blending === 'half';
  material.transparent = blending !== 'none';
  material.depthWrite = !material.transparent;
  material.blending = material.transparent ? CustomBlending : NoBlending;
  material.blendEquation = blending === 'subtract' ? ReverseSubtractEquation : AddEquation;
  material.blendEquationAlpha = AddEquation;
  material.blendSrc = OneFactor;
  material.blendDst = material.blendDstAlpha = isHalf ? OneMinusSrcAlphaFactor : OneFactor;
  material.blendSrcAlpha = blending === 'subtract' ? ZeroFactor : OneFactor;
  material.uniforms.opacity!.value = isHalf ? 0.5 : 1;
}
