import { msg } from '../../../../core/src/i18n/message.ts';
import type { AdminApi } from '../../identity/keycloak/admin-api.ts';
import { languages, translatorFor } from '../../lib/i18n.ts';
import type { Realm } from './definition.ts';
import type { Change } from './plan.ts';
import { updateRealm } from './update-realm.ts';

/** What the consent page says of each scope. realm-export.json names them as keys, and a key is its own English text. */
const consentTexts = [
  msg('Read your tasks'),
  msg('Add, change and delete your tasks'),
  msg('Talk to the assistant as you'),
  msg('Manage your API keys'),
  msg('Administer Remit'),
  msg('Your organizations'),
  msg('Your name'),
  msg('Your e-mail address'),
];

const offeredAttribute = 'remit.languages';

/** Each language is added once, so that one which is removed in the console stays removed. */
export function planLanguages(api: AdminApi, realm: Realm): Change[] {
  const offered = realm.attributes[offeredAttribute]?.split(' ') ?? [];
  const added = languages.filter((language) => !offered.includes(language));
  if (added.length === 0) return [];
  const own = realm.internationalizationEnabled ? (realm.supportedLocales ?? []) : [];
  return [
    {
      description: `Offer the sign-in pages in ${added.join(', ')}`,
      async apply() {
        for (const language of added) {
          const t = translatorFor(language);
          await api.post(
            `/localization/${language}`,
            Object.fromEntries(consentTexts.map((text) => [text.id, t(text)])),
          );
        }
        await updateRealm(api, {
          internationalizationEnabled: true,
          supportedLocales: [...new Set([...own, ...added])],
          defaultLocale: realm.defaultLocale || 'en',
          attributes: { [offeredAttribute]: [...offered, ...added].join(' ') },
        });
      },
    },
  ];
}
