import { clsx } from 'clsx';
import type { ReactNode } from 'react';
import { Label as AriaLabel, FieldError, Text } from 'react-aria-components';

export interface FieldProps {
  label: string;
  /** Keeps the label for screen readers only. */
  hideLabel?: boolean;
  description?: string;
  className?: string;
}

/** The label, hint and error around the control of a React Aria field. */
export function FieldLayout({
  label,
  hideLabel,
  description,
  children,
}: FieldProps & { children: ReactNode }): ReactNode {
  return (
    <>
      <AriaLabel className={hideLabel ? 'sr-only' : 'mb-1.5 block font-medium'}>{label}</AriaLabel>
      {children}
      {description && (
        <Text slot="description" className="mt-1.5 block text-[13px] text-muted">
          {description}
        </Text>
      )}
      <FieldError className="mt-1.5 block text-[13px] text-danger" />
    </>
  );
}

export function FormError({ error, className }: { error?: Error; className?: string }): ReactNode {
  return (
    error && (
      <p role="alert" className={clsx('text-danger', className)}>
        {error.message}
      </p>
    )
  );
}
