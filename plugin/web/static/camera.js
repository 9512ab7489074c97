// A parallel view that turns about the vertical, as in a CAD program.

const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const MARGIN = 0.9;

/** The eight corners of a box [least, greatest]. */
export const corners = (box) =>
  Array.from({ length: 8 }, (_, index) => [0, 1, 2].map((axis) => box[(index >> axis) & 1][axis]));

export class Camera {
  turn = 0;
  tilt = 0;
  target = [0, 0, 0];
  scale = 1; // pixels to a millimetre

  /** To the right, up, and towards the viewer. */
  get axes() {
    const [c, s] = [Math.cos(this.turn), Math.sin(this.turn)];
    const [level, rise] = [Math.cos(this.tilt), Math.sin(this.tilt)];
    return [[c, s, 0], [-s * rise, c * rise, level], [s * level, -c * level, rise]];
  }

  orbit(x, y) {
    this.turn -= x / 150;
    this.tilt = Math.max(-Math.PI / 2, Math.min(Math.PI / 2, this.tilt + y / 150));
  }

  pan(x, y) {
    const [right, up] = this.axes;
    this.target = this.target.map((value, axis) => value + (up[axis] * y - right[axis] * x) / this.scale);
  }

  /** The point under x, y stays there. */
  zoom(factor, x, y) {
    this.pan(-x, -y);
    this.scale = Math.max(1e-4, Math.min(50, this.scale * factor));
    this.pan(x, y);
  }

  frame(box, width, height) {
    this.target = box[0].map((least, axis) => (least + box[1][axis]) / 2);
    const [across, upright] = this.axes.map((axis) => {
      const places = corners(box).map((corner) => dot(corner, axis));
      return Math.max(Math.max(...places) - Math.min(...places), 1);
    });
    this.scale = MARGIN * Math.min(width / across, height / upright);
  }

  /** Three rows, from the model to clip space. The model lies within `radius` of the origin. */
  rows(width, height, radius) {
    const [right, up, towards] = this.axes;
    const row = (axis, half) => [...axis, -dot(axis, this.target)].map((value) => (value * this.scale) / half);
    return [...row(right, width / 2), ...row(up, height / 2), ...towards.map((value) => -value / radius), 0];
  }
}
