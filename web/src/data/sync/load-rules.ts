export type Rules = typeof import('./rules.ts');

let rules: Rules | undefined;

export function loadedRules(): Rules | undefined {
  return rules;
}

export async function loadRules(): Promise<Rules> {
  rules ??= await import('./rules.ts');
  return rules;
}
