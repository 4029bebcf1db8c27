import { Square, Volume2 } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { useMe } from '../../data/me.ts';
import { IconButton } from '../../ui/button.tsx';
import { t } from '../../ui/i18n.ts';

function withoutMarkdown(text: string): string {
  return text.replace(/(?<!\\)\]\([^)]*\)/g, '').replace(/\\(.)|[*_`#[\]]/g, '$1');
}

/** A voice on the device, if there is one: the others send the text to the browser's maker. */
function localVoice(locale: string): SpeechSynthesisVoice | undefined {
  const voices = speechSynthesis.getVoices().filter(({ localService }) => localService);
  const { language } = new Intl.Locale(locale);
  return (
    voices.find(({ lang }) => lang === locale) ?? voices.find(({ lang }) => lang.startsWith(language)) ?? voices[0]
  );
}

export function ReadAloudButton({ markdown }: { markdown: string }): ReactNode {
  const { locale } = useMe();
  const [isReading, setReading] = useState(false);
  useEffect(() => {
    if (!isReading) return;
    const utterance = new SpeechSynthesisUtterance(withoutMarkdown(markdown));
    utterance.lang = locale;
    utterance.voice = localVoice(locale) ?? null;
    for (const event of ['end', 'error']) utterance.addEventListener(event, () => setReading(false));
    speechSynthesis.cancel();
    speechSynthesis.speak(utterance);
    return () => speechSynthesis.cancel();
  }, [isReading, markdown, locale]);
  if (!('speechSynthesis' in globalThis)) return null;
  const label = isReading ? t('Stop reading') : t('Read aloud');
  return (
    <IconButton size="sm" icon={isReading ? Square : Volume2} label={label} onPress={() => setReading(!isReading)} />
  );
}
