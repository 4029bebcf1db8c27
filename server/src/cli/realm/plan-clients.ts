import { apiClientId } from '../../identity/names.ts';
import { withAddresses } from './addresses.ts';
import { type Client, definition, ourClients, type Stored } from './definition.ts';
import { type Change, differences, idOfScope, planMappers, type Survey } from './plan.ts';

/** Lists the scopes that a client gained after the first release, to tell them from ones removed in the console. */
const addedScopesNote = 'remit.added-scopes';

function addedScopes(client: Client): string[] {
  return client.attributes?.[addedScopesNote]?.split(' ') ?? [];
}

function withAddedScopes(found: Stored<Client>, wanted: Client): Stored<Client> {
  const added = wanted.attributes?.[addedScopesNote];
  return added ? { ...found, attributes: { ...found.attributes, [addedScopesNote]: added } } : found;
}

/** What the operator may want otherwise, such as more redirects, is not among the settings that a repair restores. */
function withOurSettings(found: Stored<Client>, wanted: Client): Stored<Client> {
  const switches = Object.entries({ enabled: true, ...wanted }).filter(([, value]) => typeof value === 'boolean');
  return { ...found, ...Object.fromEntries(switches), attributes: { ...found.attributes, ...wanted.attributes } };
}

function configured<Given extends Client>(client: Given, { addresses, clientSecret }: Survey, repair: boolean): Given {
  const hasSecret = client.clientId === apiClientId && clientSecret && repair;
  return { ...withAddresses(client, addresses, repair), ...(hasSecret ? { secret: clientSecret } : {}) };
}

function planSettings(survey: Survey, found: Stored<Client>, wanted: Client): Change[] {
  const settings = survey.repair ? withOurSettings(found, wanted) : withAddedScopes(found, wanted);
  const updated = configured(settings, survey, survey.repair);
  const edited = [
    ...differences(found, { ...updated, attributes: found.attributes }),
    ...differences(found.attributes, updated.attributes),
  ];
  if (edited.length === 0) return [];
  const description = `Update the client ${found.clientId}: ${edited.join(', ')}`;
  return [{ description, apply: () => survey.api.put(`/clients/${found.id}`, updated) }];
}

function planScopeLinks({ api, scopes, repair }: Survey, found: Stored<Client>, wanted: Client): Change[] {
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

export function planClients(survey: Survey): Change[] {
  return ourClients.flatMap((wanted): Change[] => {
    const label = `the client ${wanted.clientId}`;
    const found = survey.clients.get(wanted.clientId);
    if (!found) {
      return [
        { description: `Create ${label}`, apply: () => survey.api.post('/clients', configured(wanted, survey, true)) },
      ];
    }
    return [
      ...planScopeLinks(survey, found, wanted),
      ...planSettings(survey, found, wanted),
      ...planMappers(
        survey,
        { label, path: `/clients/${found.id}`, found: found.protocolMappers },
        wanted.protocolMappers,
      ),
    ];
  });
}
