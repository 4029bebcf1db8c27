import type { ReactNode } from 'react';
import { useMe } from '../../api/me.ts';
import type { FieldProps } from '../../ui/field.tsx';
import { Select } from '../../ui/select.tsx';

interface SpaceSelectProps extends FieldProps {
  /** Empty for all of them. */
  value: string;
  offersAll?: boolean;
  quiet?: boolean;
  onChange(spaceId: string): void;
}

/** Someone with one space has nothing to choose, and sees nothing. */
export function SpaceSelect({ offersAll, ...props }: SpaceSelectProps): ReactNode {
  const spaces = useMe().spaces.map(({ id, name }) => ({ id, label: name }));
  return (
    spaces.length > 1 && (
      <Select {...props} options={offersAll ? [{ id: '', label: 'All spaces' }, ...spaces] : spaces} />
    )
  );
}
