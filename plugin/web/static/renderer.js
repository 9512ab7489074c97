// Draws a scene with WebGL 2, each body once for all of its instances.

import { corners } from "./camera.js";

const [FACES, EDGES, NUMBERS] = [0, 1, 2];
const INSTANCE_FLOATS = 16; // three rows of a matrix, a colour, and the element's number

const VERTEX_SHADER = `#version 300 es
layout(location=0) in vec3 point;
layout(location=1) in vec3 normal;
layout(location=2) in mat4 instance;
uniform mat3x4 view;
uniform vec3 light;
uniform int pass;
uniform float chosen;
flat out vec4 colour;
void main() {
  gl_Position = vec4(vec4((vec4(point, 1.0) * instance).xyz, 1.0) * view, 1.0);
  vec3 own = instance[3].w == chosen ? vec3(1.0, 0.55, 0.0) : instance[3].rgb;
  int number = int(instance[3].w);
  if (pass == ${NUMBERS}) colour = vec4(number & 255, number >> 8 & 255, number >> 16, 255) / 255.0;
  else if (pass == ${EDGES}) colour = vec4(own * 0.5, 1.0);
  else colour = vec4(own * (0.6 + 0.45 * abs(dot((vec4(normal, 0.0) * instance).xyz, light))), 1.0);
}`;
const FRAGMENT_SHADER = `#version 300 es
precision highp float;
flat in vec4 colour;
out vec4 pixel;
void main() { pixel = colour; }`;

export function union(points) {
  const box = [Array(3).fill(Infinity), Array(3).fill(-Infinity)];
  for (const point of points) {
    point.forEach((value, axis) => {
      box[0][axis] = Math.min(box[0][axis], value);
      box[1][axis] = Math.max(box[1][axis], value);
    });
  }
  return box;
}

const placed = (rows, [x, y, z]) => [0, 4, 8].map((i) => rows[i] * x + rows[i + 1] * y + rows[i + 2] * z + rows[i + 3]);
const pointOf = (points, index) => points.slice(3 * index, 3 * index + 3);

/** A point and a normal for each corner of each triangle, then for each end of each edge. */
function vertices({ points, triangles, edges }) {
  const data = [];
  for (let first = 0; first < triangles.length; first += 3) {
    const [a, b, c] = [0, 1, 2].map((corner) => pointOf(points, triangles[first + corner]));
    const [u, v] = [b, c].map((end) => end.map((value, axis) => value - a[axis]));
    const across = [u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]];
    const normal = across.map((value) => value / (Math.hypot(...across) || 1));
    data.push(...a, ...normal, ...b, ...normal, ...c, ...normal);
  }
  for (const index of edges) data.push(...pointOf(points, index), 0, 0, 1);
  return new Float32Array(data);
}

export class Renderer {
  #gl;
  #uniforms;
  #batches;
  #elements;
  #radius;

  /** `boxes` then holds each element's extent, about the middle of the model. */
  constructor(gl, { bodies, elements }) {
    [this.#gl, this.#elements] = [gl, elements];
    const own = bodies.map(({ points }) =>
      corners(union(Array.from({ length: points.length / 3 }, (_, index) => pointOf(points, index)))),
    );
    const extent = ({ pieces }) => union(pieces.flatMap(([body, rows]) => own[body].map((corner) => placed(rows, corner))));
    // A model may stand kilometres from the origin, where single floats lose millimetres.
    const [least, greatest] = union(elements.flatMap(extent));
    for (const [, rows] of elements.flatMap(({ pieces }) => pieces)) {
      least.forEach((value, axis) => (rows[4 * axis + 3] -= (value + greatest[axis]) / 2));
    }
    this.boxes = elements.map(extent);
    this.#radius = 0.51 * Math.hypot(...least.map((value, axis) => greatest[axis] - value));
    this.#uniforms = this.#link();
    this.#batches = bodies.map((body) => this.#batch(body));
    gl.enable(gl.DEPTH_TEST);
    gl.enable(gl.POLYGON_OFFSET_FILL);
    gl.polygonOffset(1, 1);
  }

  #link() {
    const gl = this.#gl;
    const program = gl.createProgram();
    for (const [type, source] of [[gl.VERTEX_SHADER, VERTEX_SHADER], [gl.FRAGMENT_SHADER, FRAGMENT_SHADER]]) {
      const shader = gl.createShader(type);
      gl.shaderSource(shader, source);
      gl.compileShader(shader);
      gl.attachShader(program, shader);
    }
    gl.linkProgram(program);
    gl.useProgram(program);
    const names = ["view", "light", "pass", "chosen"];
    return Object.fromEntries(names.map((name) => [name, gl.getUniformLocation(program, name)]));
  }

  #batch(body) {
    const gl = this.#gl;
    const attribute = (location, size, stride, offset, divisor) => {
      gl.enableVertexAttribArray(location);
      gl.vertexAttribPointer(location, size, gl.FLOAT, false, 4 * stride, 4 * offset);
      gl.vertexAttribDivisor(location, divisor);
    };
    const [array, instances] = [gl.createVertexArray(), gl.createBuffer()];
    gl.bindVertexArray(array);
    gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
    gl.bufferData(gl.ARRAY_BUFFER, vertices(body), gl.STATIC_DRAW);
    for (const index of [0, 1]) attribute(index, 3, 6, 3 * index, 0);
    gl.bindBuffer(gl.ARRAY_BUFFER, instances);
    for (const index of [0, 1, 2, 3]) attribute(2 + index, 4, INSTANCE_FLOATS, 4 * index, 1);
    return { array, instances, corners: body.triangles.length, ends: body.edges.length, count: 0 };
  }

  /** `colourOf` gives an element's red, green and blue, or nothing to hide it. */
  paint(colourOf) {
    const gl = this.#gl;
    const data = this.#batches.map(() => []);
    this.#elements.forEach((element, index) => {
      const colour = colourOf(element);
      if (colour) for (const [body, rows] of element.pieces) data[body].push(...rows, ...colour, index + 1);
    });
    this.#batches.forEach((batch, body) => {
      gl.bindBuffer(gl.ARRAY_BUFFER, batch.instances);
      gl.bufferData(gl.ARRAY_BUFFER, new Float32Array(data[body]), gl.STATIC_DRAW);
      batch.count = data[body].length / INSTANCE_FLOATS;
    });
  }

  draw(camera, chosen) {
    const gl = this.#gl;
    const { clientWidth, clientHeight } = gl.canvas;
    const [width, height] = [clientWidth, clientHeight].map((size) => Math.round(size * devicePixelRatio));
    if (width !== gl.canvas.width || height !== gl.canvas.height) Object.assign(gl.canvas, { width, height });
    const [right, up, towards] = camera.axes;
    gl.uniform3fv(this.#uniforms.light, towards.map((value, axis) => 0.7 * value + 0.65 * up[axis] + 0.3 * right[axis]));
    gl.uniform1f(this.#uniforms.chosen, chosen + 1);
    this.#render([FACES, EDGES], camera.rows(clientWidth, clientHeight, this.#radius), width, height);
  }

  /** The index of the element nearest to a place within a few pixels, or -1. */
  pick(camera, x, y) {
    const gl = this.#gl;
    const [side, middle] = [9, 4];
    const target = gl.createFramebuffer();
    gl.bindFramebuffer(gl.FRAMEBUFFER, target);
    const buffers = [[gl.RGBA8, gl.COLOR_ATTACHMENT0], [gl.DEPTH_COMPONENT24, gl.DEPTH_ATTACHMENT]].map(
      ([format, attachment]) => {
        const buffer = gl.createRenderbuffer();
        gl.bindRenderbuffer(gl.RENDERBUFFER, buffer);
        gl.renderbufferStorage(gl.RENDERBUFFER, format, side, side);
        gl.framebufferRenderbuffer(gl.FRAMEBUFFER, attachment, gl.RENDERBUFFER, buffer);
        return buffer;
      },
    );
    camera.pan(-x, -y);
    this.#render([NUMBERS], camera.rows(side, side, this.#radius), side, side);
    camera.pan(x, y);
    const pixels = new Uint8Array(4 * side * side);
    gl.readPixels(0, 0, side, side, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
    gl.deleteFramebuffer(target);
    buffers.forEach((buffer) => gl.deleteRenderbuffer(buffer));
    const hits = Array.from({ length: side * side }, (_, index) => ({
      number: pixels[4 * index] + (pixels[4 * index + 1] << 8) + (pixels[4 * index + 2] << 16),
      distance: Math.hypot((index % side) - middle, Math.floor(index / side) - middle),
    })).filter(({ number }) => number);
    return (hits.sort((a, b) => a.distance - b.distance)[0]?.number ?? 0) - 1;
  }

  #render(passes, rows, width, height) {
    const gl = this.#gl;
    gl.viewport(0, 0, width, height);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    gl.uniformMatrix3x4fv(this.#uniforms.view, false, rows);
    for (const pass of passes) {
      gl.uniform1i(this.#uniforms.pass, pass);
      for (const { array, corners, ends, count } of this.#batches) {
        gl.bindVertexArray(array);
        if (pass === EDGES) gl.drawArraysInstanced(gl.LINES, corners, ends, count);
        else gl.drawArraysInstanced(gl.TRIANGLES, 0, corners, count);
      }
    }
  }
}
