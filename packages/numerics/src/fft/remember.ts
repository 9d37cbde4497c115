const MOST_KEPT = 4;

/**
 * Keeps the latest few plans, by length, while memory allows. A plan costs several transforms to build, and a study or
 * a batch asks for one length again and again. Plans hold nothing between calls, so they can be shared.
 */
export function remembering<Plan extends object>(build: (n: number) => Plan): (n: number) => Plan {
  const kept = new Map<number, WeakRef<Plan>>();
  return (n) => {
    const found = kept.get(n)?.deref();
    if (found) return found;
    const plan = build(n);
    kept.set(n, new WeakRef(plan));
    if (kept.size > MOST_KEPT) kept.delete([...kept.keys()][0]);
    return plan;
  };
}
