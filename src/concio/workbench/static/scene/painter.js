// Draws tiles with WebGL, as slabs with their edges.

import { STRIDE } from "./scene.js";

const VERTEX = `#version 300 es
uniform mat3 turn; uniform vec3 shift, size; uniform float lift;
in vec3 place; in vec3 colour; out vec3 seen, paint;
void main() {
  seen = turn * place + shift;
  paint = colour;
  gl_Position = vec4((seen + vec3(0, 0, lift)) * size, 1);
}`;
const FRAGMENT = `#version 300 es
precision highp float;
uniform vec4 ink; in vec3 seen, paint; out vec4 shown;
void main() {
  vec3 normal = normalize(cross(dFdx(seen), dFdy(seen)));
  shown = vec4(ink.a > 0.0 ? mix(paint, ink.rgb, ink.a) : paint * (0.72 + 0.3 * abs(dot(normal, vec3(-0.42, 0.5, 0.76)))), 1);
}`;
/** Corners 0 to 3 are on one face of a tile, and 4 to 7 on the other. */
const FACES = [[0, 1, 2, 3], [7, 6, 5, 4], [0, 4, 5, 1], [1, 5, 6, 2], [2, 6, 7, 3], [3, 7, 4, 0]].flatMap((
  [a, b, c, d],
) => [a, b, c, a, c, d]);
const EDGES = [0, 1, 1, 2, 2, 3, 3, 0, 4, 5, 5, 6, 6, 7, 7, 4];

/** @typedef {{ turn: number[], shift: number[], size: number[] }} Lens `turn` is by columns */

/** Null where the browser has no WebGL. @param {HTMLCanvasElement} canvas */
export function painter(canvas) {
  const gl = canvas.getContext("webgl2");
  if (!gl) return null;
  const program = gl.createProgram();
  for (const [kind, source] of /** @type {const} */ ([[gl.VERTEX_SHADER, VERTEX], [gl.FRAGMENT_SHADER, FRAGMENT]])) {
    const shader = /** @type {WebGLShader} */ (gl.createShader(kind));
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  gl.useProgram(program);
  gl.enable(gl.DEPTH_TEST);
  const buffers = {
    place: gl.createBuffer(),
    colour: gl.createBuffer(),
    faces: gl.createBuffer(),
    edges: gl.createBuffer(),
    lit: gl.createBuffer(),
  };
  const counts = { faces: 0, edges: 0, lit: 0 };

  /** @param {"place" | "colour"} name @param {Float32Array | Uint8Array} values */
  const setAttribute = (name, values) => {
    const slot = gl.getAttribLocation(program, name);
    gl.bindBuffer(gl.ARRAY_BUFFER, buffers[name]);
    gl.bufferData(gl.ARRAY_BUFFER, values, gl.DYNAMIC_DRAW);
    gl.enableVertexAttribArray(slot);
    gl.vertexAttribPointer(slot, 3, name === "place" ? gl.FLOAT : gl.UNSIGNED_BYTE, name === "colour", 0, 0);
  };

  /** @param {keyof counts} name @param {number[]} tiles @param {number[]} pattern */
  const setElements = (name, tiles, pattern) => {
    const elements = new Uint32Array(counts[name] = tiles.length * pattern.length);
    tiles.forEach((tile, count) =>
      pattern.forEach((corner, place) => elements[count * pattern.length + place] = 8 * tile + corner)
    );
    gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, buffers[name]);
    gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, elements, gl.STATIC_DRAW);
  };

  return {
    /** @param {Float32Array} corners @param {Float32Array} sides */
    setPlaces(corners, sides) {
      const places = new Float32Array(2 * corners.length);
      for (let position = 0; position < corners.length; position++) {
        const tile = Math.floor(position / STRIDE), side = sides[3 * tile + position % 3];
        places[position + STRIDE * tile] = corners[position] + side;
        places[position + STRIDE * (tile + 1)] = corners[position] - side;
      }
      setAttribute("place", places);
    },
    /** @param {string[]} fills as #rrggbb */
    setFills(fills) {
      const colours = new Uint8Array(2 * STRIDE * fills.length);
      fills.forEach((fill, tile) => {
        const value = parseInt(fill.slice(1), 16);
        for (let place = 0; place < 2 * STRIDE; place++) {
          colours[2 * STRIDE * tile + place] = value >> 8 * (2 - place % 3);
        }
      });
      setAttribute("colour", colours);
    },
    /** @param {number[]} solid @param {number[]} edged @param {number[]} lit those whose edges stand out */
    setShown(solid, edged, lit) {
      setElements("faces", solid, FACES);
      setElements("edges", edged, EDGES);
      setElements("lit", lit, EDGES);
    },
    /** @param {Lens} lens */
    paint({ turn, shift, size }) {
      const uniform = (/** @type {string} */ name) => gl.getUniformLocation(program, name);
      gl.viewport(0, 0, canvas.width, canvas.height);
      gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
      gl.uniformMatrix3fv(uniform("turn"), false, turn);
      gl.uniform3fv(uniform("shift"), shift);
      gl.uniform3fv(uniform("size"), size);
      /** Edges are lifted towards the eye, in metres, to clear their faces. @type {[keyof counts, number, number[], number][]} */
      const passes = [
        ["faces", gl.TRIANGLES, [0, 0, 0, 0], 0],
        ["edges", gl.LINES, [0.12, 0.16, 0.2, 0.55], 0.04],
        ["lit", gl.LINES, [0.05, 0.35, 0.9, 1], 0.06],
      ];
      for (const [name, mode, ink, lift] of passes) {
        gl.uniform4fv(uniform("ink"), ink);
        gl.uniform1f(uniform("lift"), lift);
        gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, buffers[name]);
        gl.drawElements(mode, counts[name], gl.UNSIGNED_INT, 0);
      }
    },
  };
}
