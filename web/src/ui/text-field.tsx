import type { ReactNode } from 'react';
import { type TextFieldProps as AriaProps, TextField as AriaTextField, Input, TextArea } from 'react-aria-components';
import { FieldParts, type FieldProps } from './field.tsx';

interface TextFieldProps extends Omit<AriaProps, 'className' | 'children'>, FieldProps {
  placeholder?: string;
  /** Takes several lines, and grows with them. */
  multiline?: boolean;
}

export function TextField({
  label,
  hideLabel,
  description,
  placeholder,
  multiline,
  ...props
}: TextFieldProps): ReactNode {
  return (
    <AriaTextField {...props}>
      <FieldParts label={label} hideLabel={hideLabel} description={description}>
        {multiline ? (
          <TextArea
            dir="auto"
            placeholder={placeholder}
            className="field block field-sizing-content max-h-80 resize-none"
          />
        ) : (
          <Input dir="auto" placeholder={placeholder} className="field" />
        )}
      </FieldParts>
    </AriaTextField>
  );
}
