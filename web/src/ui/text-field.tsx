import type { ReactNode } from 'react';
import { type TextFieldProps as AriaProps, TextField as AriaTextField, Input } from 'react-aria-components';
import { FieldLayout, type FieldProps } from './field.tsx';

interface TextFieldProps extends Omit<AriaProps, 'className' | 'children'>, FieldProps {
  placeholder?: string;
}

export function TextField({ label, hideLabel, description, placeholder, ...props }: TextFieldProps): ReactNode {
  return (
    <AriaTextField {...props}>
      <FieldLayout label={label} hideLabel={hideLabel} description={description}>
        <Input dir="auto" placeholder={placeholder} className="field" />
      </FieldLayout>
    </AriaTextField>
  );
}
