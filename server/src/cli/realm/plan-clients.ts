import { apiClientId } from '../../identity/names.ts';
import { withAddresses } from './addresses.ts';
import { type Client, definition, isManaged, managedClients, type Stored } from './definition.ts';
import { type Change, differences, idOfScope, planMappers, type RealmState } from './plan.ts';

/** Lists the scopes that a client gained after the first release, to tell them from ones removed in the console. */
const addedScopesAttribute = 'remit.added-scopes';

function addedScopes(client: Client): string[] {
  return client.attributes?.[addedScopesAttribute]?.split(' ') ?? [];
}

function withAddedScopes(found: Stored<Client>, wanted: Client): Stored<Client> {
  const added = wanted.attributes?.[addedScopesAttribute];
  return added ? { ...found, attributes: { ...found.attributes, [addedScopesAttribute]: added } } : found;
}

/** What the operator may want otherwise, such as more redirects, is not among the settings that a repair restores. */
function withOurSettings(found: Stored<Client>, wanted: Client): Stored<Client> {
  const switches = Object.entries({ enabled: true, ...wanted }).filter(([, value]) => typeof value === 'boolean');
  return { ...found, ...Object.fromEntries(switches), attributes: { ...found.attributes, ...wanted.attributes } };
}

function configured<Given extends Client>(
  client: Given,
  { addresses, clientSecret }: RealmState,
  repair: boolean,
): Given {
  const hasSecret = client.clientId === apiClientId && clientSecret && repair;
  return { ...withAddresses(client, addresses, repair), ...(hasSecret ? { secret: clientSecret } : {}) };
}

function planSettings(current: RealmState, found: Stored<Client>, wanted: Client): Change[] {
  const settings = current.repair ? withOurSettings(found, wanted) : withAddedScopes(found, wanted);
  const updated = configured(settings, current, current.repair);
  const edited = [
    ...differences(found, { ...updated, attributes: found.attributes }),
    ...differences(found.attributes, updated.attributes),
  ];
  if (edited.length === 0) return [];
  const description = `Update the client ${found.clientId}: ${edited.join(', ')}`;
  return [{ description, apply: () => current.api.put(`/clients/${found.id}`, updated) }];
}

function planScopeLinks({ api, scopes, repair }: RealmState, found: Stored<Client>, wanted: Client): Change[] {
  const linked = [...found.defaultClientScopes, ...found.optionalClientScopes];
  const kinds = Object.entries({ default: wanted.defaultClientScopes, optional: wanted.optionalClientScopes });
  const isNew = (name: string): boolean =>
    !scopes.has(name) || (addedScopes(wanted).includes(name) && !addedScopes(found).includes(name));
  // offline_access is Keycloak's own scope, and a realm may have deleted it.
  const available = [...scopes.keys(), ...definition.clientScopes.map(({ name }) => name)];
  return kinds.flatMap(([kind, names]) =>
    names
      .filter((name) => available.includes(name) && !linked.includes(name) && (repair || isNew(name)))
      .map((name) => ({
        description: `Add the ${kind} scope ${name} to the client ${found.clientId}`,
        apply: async () => api.put(`/clients/${found.id}/${kind}-client-scopes/${await idOfScope(api, name)}`),
      })),
  );
}

export function planClients(current: RealmState): Change[] {
  return managedClients.flatMap((wanted): Change[] => {
    const label = `the client ${wanted.clientId}`;
    const found = current.clients.get(wanted.clientId);
    if (!found) {
      return [
        {
          description: `Create ${label}`,
          apply: () => current.api.post('/clients', configured(wanted, current, true)),
        },
      ];
    }
    return [
      ...planScopeLinks(current, found, wanted),
      ...planSettings(current, found, wanted),
      ...planMappers(
        current,
        { label, path: `/clients/${found.id}`, found: found.protocolMappers },
        wanted.protocolMappers,
      ),
    ];
  });
}

export function planScopes(current: RealmState): Change[] {
  const { api, scopes, repair } = current;
  const usedByUs = managedClients.flatMap((client) => [...client.defaultClientScopes, ...client.optionalClientScopes]);

  return definition.clientScopes
    .filter(({ name }) => usedByUs.includes(name))
    .flatMap((wanted): Change[] => {
      const label = `the scope ${wanted.name}`;
      const found = scopes.get(wanted.name);
      if (!found) return [{ description: `Create ${label}`, apply: () => api.post('/client-scopes', wanted) }];
      if (!isManaged(found)) return [];

      const path = `/client-scopes/${found.id}`;
      const changes = planMappers(current, { label, path, found: found.protocolMappers }, wanted.protocolMappers);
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
export function borrowedScopes({ scopes }: RealmState): string[] {
  return definition.clientScopes
    .filter(isManaged)
    .map(({ name }) => scopes.get(name))
    .flatMap((found) => (found && !isManaged(found) ? [found.name] : []));
}
