import type { ReactNode } from 'react';
import { CopyButton } from './copy-button.tsx';

/** A key or an address that is shown once, to be copied. */
export function Secret({ value, copyLabel }: { value: string; copyLabel: string }): ReactNode {
  return (
    <div className="flex items-center gap-2 rounded-lg border bg-sunken p-1.5 ps-3">
      <code className="grow text-[13px] break-all select-all">{value}</code>
      <CopyButton text={value} label={copyLabel} />
    </div>
  );
}
