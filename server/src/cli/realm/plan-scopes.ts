import { definition, isOurs, ourClients } from './definition.ts';
import { type Change, differences, planMappers, type Survey } from './plan.ts';

export function planScopes(survey: Survey): Change[] {
  const { api, scopes, repair } = survey;
  const usedByUs = ourClients.flatMap((client) => [...client.defaultClientScopes, ...client.optionalClientScopes]);

  return definition.clientScopes
    .filter(({ name }) => usedByUs.includes(name))
    .flatMap((wanted): Change[] => {
      const label = `the scope ${wanted.name}`;
      const found = scopes.get(wanted.name);
      if (!found) return [{ description: `Create ${label}`, apply: () => api.post('/client-scopes', wanted) }];
      if (!isOurs(found)) return [];

      const path = `/client-scopes/${found.id}`;
      const changes = planMappers(survey, { label, path, found: found.protocolMappers }, wanted.protocolMappers);
      const edited = repair ? differences(found.attributes, wanted.attributes) : [];
      if (edited.length === 0) return changes;
      const repaired = { ...found, attributes: { ...found.attributes, ...wanted.attributes } };
      return [
        { description: `Update ${label}: ${edited.join(', ')}`, apply: () => api.put(path, repaired) },
        ...changes,
      ];
    });
}

/** The scopes that another app made under one of our names. Our clients use them as they are. */
export function borrowedScopes({ scopes }: Survey): string[] {
  return definition.clientScopes
    .filter(isOurs)
    .map(({ name }) => scopes.get(name))
    .flatMap((found) => (found && !isOurs(found) ? [found.name] : []));
}
