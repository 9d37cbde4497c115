/** Keys that each carry a weight, in room that is reused. */
export class Pairs {
  count = 0;
  readonly keys: Float64Array;
  readonly weights: Float64Array;
  /** After `partition`, the keys up to `lowEnd` are at most the pivot, and those from `highStart` at least. */
  private lowEnd = 0;
  private highStart = 0;

  constructor(capacity: number) {
    this.keys = new Float64Array(capacity);
    this.weights = new Float64Array(capacity);
  }

  add(key: number, weight: number): void {
    this.keys[this.count] = key;
    this.weights[this.count++] = weight;
  }

  /** Sorts by key, by quicksort (Hoare 1962). */
  sort(left = 0, right = this.count - 1): void {
    while (left < right) {
      this.partition(left, right);
      const { lowEnd, highStart } = this;
      // Recurring on the shorter part keeps the stack shallow.
      if (lowEnd - left < right - highStart) {
        this.sort(left, lowEnd);
        left = highStart;
      } else {
        this.sort(highStart, right);
        right = lowEnd;
      }
    }
  }

  /** A key t that minimises the sum of weight |key - t|, in expected O(count). Weights are positive. */
  weightedMedian(): number {
    const { keys, weights } = this;
    let wanted = 0;
    for (let i = 0; i < this.count; i++) wanted += weights[i] / 2;
    let left = 0;
    let right = this.count - 1;
    while (left < right) {
      this.partition(left, right);
      let below = 0;
      for (let i = left; i <= this.lowEnd; i++) below += weights[i];
      if (below >= wanted && this.lowEnd >= left) {
        right = this.lowEnd;
        continue;
      }
      for (let i = this.lowEnd + 1; i < this.highStart; i++) below += weights[i];
      if (below >= wanted || this.highStart > right) return keys[this.highStart - 1];
      wanted -= below;
      left = this.highStart;
    }
    return keys[left];
  }

  private partition(left: number, right: number): void {
    const { keys, weights } = this;
    const a = keys[left];
    const b = keys[(left + right) >>> 1];
    const c = keys[right];
    const pivot = a < b ? (b < c ? b : a < c ? c : a) : a < c ? a : b < c ? c : b;
    while (left <= right) {
      while (keys[left] < pivot) left++;
      while (keys[right] > pivot) right--;
      if (left > right) break;
      const key = keys[left];
      const weight = weights[left];
      keys[left] = keys[right];
      weights[left++] = weights[right];
      keys[right] = key;
      weights[right--] = weight;
    }
    this.lowEnd = right;
    this.highStart = left;
  }
}
