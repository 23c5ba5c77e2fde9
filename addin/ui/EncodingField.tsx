import { Field, Select } from '@fluentui/react-components';
import { useApp } from './app-context';

const ENCODINGS = ['windows-1251', 'utf-8', 'windows-1252', 'windows-1250', 'gbk', 'big5', 'shift_jis', 'euc-kr'];

export function EncodingField({
  value,
  onChange,
}: {
  value: string | undefined;
  onChange: (encoding: string | undefined) => void;
}) {
  const { texts } = useApp();
  return (
    <Field label={texts.encoding} size="small">
      <Select value={value ?? ''} onChange={(_, data) => onChange(data.value || undefined)}>
        <option value="">{texts.automatic}</option>
        {ENCODINGS.map((name) => (
          <option key={name}>{name}</option>
        ))}
      </Select>
    </Field>
  );
}
