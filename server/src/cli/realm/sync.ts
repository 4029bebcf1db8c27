import type { AdminApi } from '../../identity/keycloak/admin-api.ts';
import { definition, ourClients, type Realm } from './definition.ts';
import { type Change, findClient, type Goal, readScopes, type Survey } from './plan.ts';
import { planClients } from './plan-clients.ts';
import { planOwnRealm } from './plan-own-realm.ts';
import { planPermissions } from './plan-permissions.ts';
import { planRealmWide, type RealmWideChange } from './plan-realm-wide.ts';
import { planRoles } from './plan-roles.ts';
import { borrowedScopes, planScopes } from './plan-scopes.ts';

export interface RealmPlan {
  /** To our own clients, scopes, roles and mappers, in the order that they must be applied. */
  changes: Change[];
  realmWide: RealmWideChange[];
  borrowedScopes: string[];
}

async function surveyRealm(api: AdminApi, goal: Goal): Promise<Survey> {
  const clientIds = ['realm-management', ...ourClients.map(({ clientId }) => clientId)];
  const [scopes, ...clients] = await Promise.all([readScopes(api), ...clientIds.map((id) => findClient(api, id))]);
  return {
    ...goal,
    api,
    scopes,
    clients: new Map(clients.flatMap((found) => (found ? [[found.clientId, found]] : []))),
  };
}

export async function applyChanges(changes: readonly Change[]): Promise<void> {
  for (const change of changes) await change.apply();
}

/** Compares a realm with realm-export.json, and changes nothing. */
export async function planRealm(realms: AdminApi, name: string, goal: Goal): Promise<RealmPlan> {
  const api = realms.at(`/${encodeURIComponent(name)}`);
  const realm = await api.find<Realm>('');
  if (!realm) {
    const create = async (): Promise<void> => {
      await realms.post('', { ...definition, realm: name });
      await applyChanges((await planRealm(realms, name, { ...goal, repair: true })).changes);
    };
    const changes = [{ description: `Create the realm ${name} from realm-export.json`, apply: create }];
    return { changes, realmWide: [], borrowedScopes: [] };
  }

  const survey = await surveyRealm(api, goal);
  const permissions = await planPermissions(survey, realm);
  return {
    changes: [
      ...planScopes(survey),
      ...planClients(survey),
      ...(await planRoles(survey)),
      ...(await planOwnRealm(survey, realm)),
      ...permissions.changes,
    ],
    realmWide: [...(await planRealmWide(survey, realm)), ...permissions.realmWide],
    borrowedScopes: borrowedScopes(survey),
  };
}
