// Work on a batch whose frames are squares, stored row by row.
import { loadIm, loadRe, nextColumn, POINT, storeColumn } from "./points";
import { forward } from "./transform";
import { add, loadSplat, times } from "./vector";

// @inline
function swapPoints(one: usize, other: usize): void {
  for (let column: usize = 0; column < POINT; column = nextColumn(column)) {
    const re = loadRe(one + column);
    const im = loadIm(one + column);
    storeColumn(one + column, loadRe(other + column), loadIm(other + column));
    storeColumn(other + column, re, im);
  }
}

/** The two-dimensional transform: twice over, every row is transformed and the square transposed. */
export function forwardSquare(data: usize, work: usize, side: usize, table: usize, order: usize): void {
  for (let pass = 0; pass < 2; pass++) {
    for (let row: usize = 0; row < side; row++) {
      forward(data + row * side * POINT, work, side, table, order);
      for (let place: usize = 0; place < row; place++) {
        swapPoints(data + (row * side + place) * POINT, data + (place * side + row) * POINT);
      }
    }
  }
}

/** Adds to each point its row's point of `down`, times the real sample of `across` for its place in the row. */
export function addOuterProduct(data: usize, side: usize, down: usize, across: usize): void {
  for (let row: usize = 0; row < side; row++) {
    for (let column: usize = 0; column < POINT; column = nextColumn(column)) {
      const re = loadRe(down + row * POINT + column);
      const im = loadIm(down + row * POINT + column);
      let at = data + row * side * POINT + column;
      for (let place: usize = 0; place < side; place++, at += POINT) {
        const weight = loadSplat(across, place);
        storeColumn(at, add(loadRe(at), times(re, weight)), add(loadIm(at), times(im, weight)));
      }
    }
  }
}
