import { useSearchParams } from 'react-router';
import type { Query } from '../data/task-pages.ts';

const names = ['q', 'status', 'priority', 'view', 'projectId', 'label', 'assigneeId', 'sort'] as const;

export type Refinement = (typeof names)[number];

export interface Refinements {
  /** The view's own query, with the refinements over it. */
  query: Query;
  isRefined: boolean;
  /** An empty value lifts a condition, even one that a saved filter has. */
  refine(name: Refinement, value: string): void;
  reset(): void;
}

/** How the person has narrowed or sorted a list. It lives in the address, so it can be linked to and gone back to. */
export function useRefinements(base: Query): Refinements {
  const [parameters, setParameters] = useSearchParams();
  const refined = names.filter((name) => parameters.has(name));
  const merged = Object.entries({
    ...base,
    ...Object.fromEntries(refined.map((name) => [name, parameters.get(name)])),
  });

  function edit(change: (next: URLSearchParams) => void): void {
    const next = new URLSearchParams(location.search);
    change(next);
    setParameters(next, { replace: true });
  }

  return {
    query: Object.fromEntries(merged.filter(([, value]) => value)),
    isRefined: refined.length > 0,
    refine: (name, value) => edit((next) => (value === (base[name] ?? '') ? next.delete(name) : next.set(name, value))),
    reset: () =>
      edit((next) => {
        for (const name of names) next.delete(name);
      }),
  };
}
