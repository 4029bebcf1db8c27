import { languageOf } from '../../../../core/src/i18n/translator.ts';
import { languages, t } from '../../ui/i18n.ts';
import type { Option } from '../../ui/option-list.tsx';

// Browsers can list their time zones, but not their locales.
const commonLocales =
  'ar-EG bn-BD cs-CZ da-DK de-AT de-CH de-DE el-GR en-AU en-CA en-GB en-IE en-IN en-NZ en-SG en-US en-ZA es-AR es-ES es-MX fi-FI fr-BE fr-CA fr-CH fr-FR he-IL hi-IN hu-HU id-ID it-IT ja-JP ko-KR nb-NO nl-BE nl-NL pl-PL pt-BR pt-PT ro-RO ru-RU sv-SE th-TH tr-TR uk-UA vi-VN zh-CN zh-TW';

function optionsOf(ids: string[], labelOf: (id: string) => string): Option<string>[] {
  return [...new Set(ids)].map((id) => ({ id, label: labelOf(id) })).sort((a, b) => a.label.localeCompare(b.label));
}

export function timeZoneOptions(current: string): Option<string>[] {
  return optionsOf([current, 'UTC', ...Intl.supportedValuesOf('timeZone')], (zone) => zone.replaceAll('_', ' '));
}

/** A language that Remit speaks goes by its own name, so that its readers find it whatever is showing. */
function nameOf(tag: string): string {
  const language = languageOf(tag, languages);
  const isSpoken = language !== 'en' || tag.startsWith('en');
  const names = new Intl.DisplayNames(isSpoken ? language : t.language, {
    type: 'language',
    languageDisplay: 'standard',
  });
  return names.of(new Intl.Locale(tag).baseName) ?? tag;
}

export function localeOptions(current: string): Option<string>[] {
  const common = commonLocales.split(' ');
  const unlisted = languages.filter((language) => !common.some((tag) => languageOf(tag, languages) === language));
  return optionsOf([current, ...common, ...unlisted], nameOf);
}
