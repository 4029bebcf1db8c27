import { Check, Copy } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { IconButton } from './button.tsx';
import { t } from './i18n.ts';
import { useToast } from './toast.tsx';

export function CopyButton({ text, label = t('Copy') }: { text: string; label?: string }): ReactNode {
  const toast = useToast();
  const [isCopied, setCopied] = useState(false);
  useEffect(() => {
    if (!isCopied) return;
    const timer = setTimeout(() => setCopied(false), 2000);
    return () => clearTimeout(timer);
  }, [isCopied]);

  return (
    <IconButton
      size="sm"
      icon={isCopied ? Check : Copy}
      label={isCopied ? t('Copied') : label}
      onPress={() => navigator.clipboard.writeText(text).then(() => setCopied(true), toast.error)}
    />
  );
}

/** A key or an address that is shown once, to be copied. */
export function Secret({ value, copyLabel }: { value: string; copyLabel: string }): ReactNode {
  return (
    <div className="flex items-center gap-2 rounded-lg border bg-sunken p-1.5 ps-3">
      <code className="grow text-[13px] break-all select-all">{value}</code>
      <CopyButton text={value} label={copyLabel} />
    </div>
  );
}
